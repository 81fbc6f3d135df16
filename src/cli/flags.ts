import { type ParseArgsConfig, parseArgs } from 'node:util';
import { UsageError } from './exit-codes';

interface Flag {
  /** A `toggle` also has a `--no-` form. A `list` splits its values at commas, and `paths` does not. */
  readonly kind: 'switch' | 'toggle' | 'value' | 'list' | 'paths';
  readonly short?: string;
  readonly allowed?: readonly string[];
}

const flagTable = {
  stdin: { kind: 'toggle' },
  indented: { kind: 'toggle' },
  'load-path': { kind: 'paths', short: 'I' },
  'pkg-importer': { kind: 'list', short: 'p', allowed: ['node'] },
  style: { kind: 'value', short: 's', allowed: ['expanded', 'compressed'] },
  charset: { kind: 'toggle' },
  'error-css': { kind: 'toggle' },
  update: { kind: 'switch' },
  depfile: { kind: 'value' },
  'source-map': { kind: 'toggle' },
  'source-map-urls': { kind: 'value', allowed: ['relative', 'absolute'] },
  'embed-sources': { kind: 'toggle' },
  'embed-source-map': { kind: 'toggle' },
  quiet: { kind: 'toggle', short: 'q' },
  'quiet-deps': { kind: 'toggle' },
  verbose: { kind: 'toggle' },
  'fatal-deprecation': { kind: 'list' },
  'silence-deprecation': { kind: 'list' },
  'future-deprecation': { kind: 'list' },
  edition: { kind: 'value' },
  'dependency-edition': { kind: 'value' },
  timeout: { kind: 'value' },
  'allow-read': { kind: 'paths' },
  'no-cache': { kind: 'switch' },
  'cache-size': { kind: 'value' },
  watch: { kind: 'switch', short: 'w' },
  poll: { kind: 'toggle' },
  'stop-on-error': { kind: 'toggle' },
  interactive: { kind: 'switch', short: 'i' },
  lsp: { kind: 'switch' },
  color: { kind: 'toggle', short: 'c' },
  unicode: { kind: 'toggle' },
  trace: { kind: 'toggle' },
  help: { kind: 'switch', short: 'h' },
  version: { kind: 'switch' },
  // Without effect, but scripts written for other compilers pass them.
  precision: { kind: 'value' },
  async: { kind: 'toggle' },
  // Many language clients append this to the server's command.
  stdio: { kind: 'switch' },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof flagTable;

const flags: ReadonlyMap<string, Flag> = new Map(Object.entries(flagTable));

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

  /** Throws `UsageError`. */
  constructor(argv: readonly string[]) {
    // An argument such as `-:out.css` is no group of flags, so the parser is shown a stand-in.
    const args = argv.map((argument) => (/^-[^\w-]/.test(argument) ? '-' : argument));
    // Not strict, because scripts and people know the messages of `sass` and not those of Node.
    const { tokens } = parseArgs({ args, options: parserOptions(), strict: false, tokens: true });
    for (const token of tokens) {
      if (token.kind === 'positional') this.positionals.push(argv[token.index]);
      if (token.kind !== 'option') continue;
      this.add(token.inlineValue === false ? { ...token, value: argv[token.index + 1] } : token, argv[token.index]);
    }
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

  private add(token: OptionToken, argument: string): void {
    if (!argument.startsWith('--')) checkShortFlags(argument);
    const flag = flags.get(token.name);
    if (flag !== undefined && takesValue(flag)) {
      this.addValue(token, flag);
      return;
    }
    const name = flag === undefined ? negatedName(token) : token.name;
    if (token.value !== undefined) throw new UsageError(`Flag option "${token.rawName}" should not be given a value.`);
    this.toggles.set(name, flag !== undefined);
  }

  private addValue({ name, rawName, value }: OptionToken, flag: Flag): void {
    if (value === undefined) throw new UsageError(`Missing argument for "${rawName}".`);
    const items = flag.kind === 'list' ? value.split(',') : [value];
    const refused = items.find((item) => flag.allowed?.includes(item) === false);
    if (refused !== undefined) throw new UsageError(`"${refused}" is not an allowed value for option "${rawName}".`);
    this.values.set(name, [...(this.values.get(name) ?? []), ...items]);
  }
}

function takesValue(flag: Flag): boolean {
  return flag.kind !== 'switch' && flag.kind !== 'toggle';
}

function parserOptions(): ParseArgsConfig['options'] {
  return Object.fromEntries(
    [...flags].map(([name, flag]) => [
      name,
      { type: takesValue(flag) ? 'string' : 'boolean', ...(flag.short && { short: flag.short }) },
    ]),
  );
}

/** The toggle that an option which is not in the table turns off. */
function negatedName({ name, rawName }: OptionToken): string {
  const flag = name.startsWith('no-') ? flags.get(name.slice(3)) : undefined;
  if (flag === undefined) throw new UsageError(`Could not find an option named "${rawName.split('=')[0]}".`);
  if (takesValue(flag)) throw new UsageError(`Cannot negate non-flag option "${rawName}".`);
  if (flag.kind === 'switch') throw new UsageError(`Cannot negate option "${rawName}".`);
  return name.slice(3);
}

/** `argument` is one letter with its value, as in `-Ilib`, or letters that take none, as in `-qc`. */
function checkShortFlags(argument: string): void {
  const find = (letter: string): Flag | undefined => [...flags.values()].find((flag) => flag.short === letter);
  const first = find(argument[1]);
  if (first !== undefined && takesValue(first)) return;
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
    if (takesValue(flag)) throw new UsageError(`Option "-${letter}" must be a flag to be in a collapsed "-".`);
  }
}
