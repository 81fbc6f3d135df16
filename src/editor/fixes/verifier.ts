import type { Sheet } from '../../analysis/file/sheet';
import { applyEdits } from '../edits';
import { entriesOf } from '../entries';
import type { Context } from '../features/context';
import type { Fix, Subject } from './fix';

/** Tries fixes by compiling every entry file of a sheet with and without them. */
export class Verifier {
  private readonly entries: readonly Sheet[];
  private baseline: Promise<readonly (string | undefined)[]> | undefined = undefined;

  constructor(
    private readonly subject: Subject,
    private readonly context: Context,
  ) {
    this.entries = entriesOf(subject.sheet, context.project.workspace);
  }

  /** Where nothing can be compared, because the compilation fails or uses `random()`, only exact fixes pass. */
  async keepsCss(fixes: readonly Fix[]): Promise<boolean> {
    const { sheet } = this.subject;
    this.baseline ??= this.cssWith(sheet.text);
    const before = await this.baseline;
    const areExact = fixes.every((fix) => fix.isExact);
    if (before.every((css) => css === undefined)) return areExact;
    const after = await this.cssWith(
      applyEdits(sheet.text, [...this.subject.usesFor(fixes), ...fixes.flatMap((fix) => fix.edits)]),
    );
    const isAsBefore = (all: readonly (string | undefined)[]): boolean =>
      before.every((css, index) => css === undefined || css === all[index]);
    return isAsBefore(after) || (areExact && !after.includes(undefined) && !isAsBefore(await this.cssWith(sheet.text)));
  }

  /** Of each list of alternatives, the first that keeps the CSS together with the others that are chosen. */
  async choose(choices: readonly (readonly Fix[])[], chosen: readonly Fix[] = []): Promise<Fix[]> {
    const firsts = choices.map(([first]) => first);
    if (choices.length === 0 || this.context.signal.aborted) return [...chosen];
    if (await this.keepsCss([...chosen, ...firsts])) return [...chosen, ...firsts];
    if (choices.length === 1) return this.choose(choices[0].length > 1 ? [choices[0].slice(1)] : [], chosen);
    const middle = choices.length >> 1;
    return this.choose(choices.slice(middle), await this.choose(choices.slice(0, middle), chosen));
  }

  private async cssWith(text: string): Promise<(string | undefined)[]> {
    const { compiler, signal } = this.context;
    const rewritten = new Map([[this.subject.sheet, text]]);
    const all: (string | undefined)[] = [];
    for (const entry of this.entries) {
      const { result } = await compiler.compile({ entry, rewritten, request: { silent: true }, signal });
      all.push(result.case === 'success' ? result.value.css : undefined);
    }
    return all;
  }
}
