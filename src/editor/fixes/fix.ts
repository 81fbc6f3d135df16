import { mask } from '../../analysis/file/mask';
import type { Extent } from '../../analysis/file/outline';
import type { Sheet } from '../../analysis/file/sheet';
import type { Names } from '../../analysis/names';
import { type Node, nodesIn } from '../../syntax/tree/walk';
import { type Edit, insertion } from '../edits';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** The built-in modules that the new text uses, by name. */
  readonly modules?: readonly string[];
  /** Whether it keeps the CSS for any values, so that it may be offered where no compilation can confirm that. */
  readonly isExact: boolean;
}

/** A deprecation, where it is reported. */
export interface Finding extends Extent {
  readonly id: string;
  readonly message: string;
}

/** A sheet that is being fixed. */
export class Subject {
  readonly nodes: readonly Node[];

  constructor(
    readonly sheet: Sheet,
    readonly names: Names,
  ) {
    const { stylesheet } = sheet.parsed;
    this.nodes = stylesheet ? nodesIn(stylesheet) : [];
  }

  nodeAt<Kind extends Node['kind']>(kind: Kind, { start, end }: Extent): Extract<Node, { kind: Kind }> | undefined {
    return this.nodes.find(
      (node): node is Extract<Node, { kind: Kind }> =>
        node.kind === kind && node.span.start === start && node.span.end === end,
    );
  }

  /** How a member of a built-in module is written here, once `usesFor` has added what is missing. */
  qualified(module: string, member: string): string {
    const use = this.useOf(module);
    const namespace = use ? use.namespace?.name : this.freeNamespace(module);
    return namespace === undefined ? member : `${namespace}.${member}`;
  }

  /** The `@use` rules that `fixes` need. */
  usesFor(fixes: readonly Fix[]): Edit[] {
    const missing = [...new Set(fixes.flatMap((fix) => fix.modules ?? []))]
      .filter((module) => !this.useOf(module))
      .sort();
    if (missing.length === 0) return [];
    const { text, lines, syntax } = this.sheet;
    const offset = this.placeForUse();
    const indentation = /^[ \t]*/.exec(lines.text.slice(offset - lines.columnAt(offset), offset))?.[0];
    const newline = text.includes('\r\n') ? '\r\n' : '\n';
    const rules = missing.map((module) => {
      const namespace = this.freeNamespace(module);
      return `@use "sass:${module}"${namespace === module ? '' : ` as ${namespace}`}${syntax === 'indented' ? '' : ';'}`;
    });
    const gap = /^@(?:use|forward)/.test(text.slice(offset, offset + 8)) ? '' : newline;
    return [insertion(offset, `${rules.join(newline + indentation)}${gap}${newline}${indentation}`, -9)];
  }

  /** Ahead of the first statement, and of the comment that stands right above that. */
  private placeForUse(): number {
    const { text, syntax } = this.sheet;
    const opening = /^\s*(?:@charset.*?["']`*["'];?\s*)?/.exec(mask(text, syntax === 'indented'))?.[0] ?? '';
    const comment = /^@(?:use|forward)/.test(text.slice(opening.length))
      ? null
      : /\v+(?:\r?\n[ \t]*\v+)*\s?\n?[ \t]*$/.exec(opening);
    const isAttached =
      comment !== null &&
      /^\/[/*](?!!)/.test(text.slice(comment.index, comment.index + 3)) &&
      !/\n\s*\n/.test(comment[0].replaceAll('\v', '.'));
    return isAttached ? comment.index : opening.length;
  }

  private useOf(module: string) {
    return this.names.usesIn(this.sheet).find(({ url }) => url === `sass:${module}`);
  }

  private freeNamespace(module: string): string {
    return this.names.usesIn(this.sheet).some(({ namespace }) => namespace?.name === module)
      ? `sass-${module}`
      : module;
  }
}
