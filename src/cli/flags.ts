import { type ParseArgsConfig, parseArgs } from 'node:util';
import { allFlags, type FlagDeclaration, type FlagName, takesValue } from '../options/command-flags';
import type { TypedFlags } from '../options/typed';
import { readArgumentFile } from './argument-file';
import { UsageError } from './exit-codes';

interface OptionToken {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string;
}

/** A command line split into flags and positional arguments. Of a flag given twice, the last counts. */
export class ParsedFlags {
  readonly positionals: string[] = [];
  private readonly toggles = new Map<string, boolean>();
  private readonly values = new Map<string, string[]>();

  /** `folder` is that of the `Invocation`. Throws `UsageError` and `FileError`. */
  constructor(
    argv: readonly string[],
    readonly folder = '',
  ) {
    this.parse(argv, true);
  }

  get typed(): TypedFlags {
    return Object.fromEntries([...this.toggles, ...this.values]);
  }

  has(name: FlagName): boolean {
    return this.toggles.has(name) || this.values.has(name);
  }

  isOn(name: FlagName, byDefault = false): boolean {
    return this.toggles.get(name) ?? byDefault;
  }

  value(name: FlagName): string | undefined {
    return this.values.get(name)?.at(-1);
  }

  list(name: FlagName): readonly string[] {
    return this.values.get(name) ?? [];
  }

  private parse(argv: readonly string[], readsFiles: boolean): void {
    // An argument such as `-:out.css` is no group of flags, so the parser is shown a stand-in.
    const args = argv.map((argument) => (/^-[^\w-]/.test(argument) ? '-' : argument));
    // Not strict, because scripts and people know the messages of `sass` and not those of Node.
    const { tokens } = parseArgs({ args, options: parserOptions(), strict: false, tokens: true });
    for (const token of tokens) {
      if (token.kind === 'positional') {
        const inFile = readsFiles ? readArgumentFile(argv[token.index], this.folder) : undefined;
        if (inFile === undefined) this.positionals.push(argv[token.index]);
        else this.parse(inFile, false);
      }
      if (token.kind !== 'option') continue;
      this.add(token.inlineValue === false ? { ...token, value: argv[token.index + 1] } : token, argv[token.index]);
    }
  }

  private add(token: OptionToken, argument: string): void {
    if (!argument.startsWith('--')) checkShortFlags(argument);
    const flag = allFlags.get(token.name);
    if (flag !== undefined && takesValue(flag.kind)) {
      this.addValue(token, flag);
      return;
    }
    const name = flag === undefined ? negatedName(token) : token.name;
    if (token.value !== undefined) throw new UsageError(`Flag option "${token.rawName}" should not be given a value.`);
    this.toggles.set(name, flag !== undefined);
  }

  private addValue({ name, rawName, value }: OptionToken, flag: FlagDeclaration): void {
    if (value === undefined) throw new UsageError(`Missing argument for "${rawName}".`);
    const items = flag.kind.syntax === 'list' ? value.split(',') : [value];
    const refused = items.find((item) => flag.kind.allowed?.includes(item) === false);
    if (refused !== undefined) throw new UsageError(`"${refused}" is not an allowed value for option "${rawName}".`);
    this.values.set(name, [...(this.values.get(name) ?? []), ...items]);
  }
}

function parserOptions(): ParseArgsConfig['options'] {
  return Object.fromEntries(
    [...allFlags].map(([name, flag]) => [
      name,
      { type: takesValue(flag.kind) ? 'string' : 'boolean', ...(flag.short && { short: flag.short }) },
    ]),
  );
}

/** The toggle that an option which is not in the table turns off. */
function negatedName({ name, rawName }: OptionToken): string {
  const flag = name.startsWith('no-') ? allFlags.get(name.slice(3)) : undefined;
  if (flag === undefined) throw new UsageError(`Could not find an option named "${rawName.split('=')[0]}".`);
  if (takesValue(flag.kind)) throw new UsageError(`Cannot negate non-flag option "${rawName}".`);
  if (flag.kind.syntax === 'switch') throw new UsageError(`Cannot negate option "${rawName}".`);
  return name.slice(3);
}

/** `argument` is one letter with its value, as in `-Ilib`, or letters that take none, as in `-qc`. */
function checkShortFlags(argument: string): void {
  const find = (letter: string): FlagDeclaration | undefined =>
    [...allFlags.values()].find((flag) => flag.short === letter);
  const first = find(argument[1]);
  if (first !== undefined && takesValue(first.kind)) return;
  if (first === undefined && argument.length === 2) {
    throw new UsageError(`Could not find an option or flag "${argument}".`);
  }
  const junk = argument.slice(1).replace(/^\w*/, '');
  if (first !== undefined && junk !== '') {
    throw new UsageError(`Option "-${argument[1]}" is a flag and cannot handle value "${argument.slice(2)}".`);
  }
  for (const letter of argument.slice(1)) {
    const flag = find(letter);
    if (flag === undefined) throw new UsageError(`Could not find an option with short name "-${letter}".`);
    if (takesValue(flag.kind)) throw new UsageError(`Option "-${letter}" must be a flag to be in a collapsed "-".`);
  }
}
