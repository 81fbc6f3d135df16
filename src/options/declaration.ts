import type { Kind } from './kinds';

/** The headings of `--help`, in order. */
export const helpGroups = {
  files: 'Input and output',
  maps: 'Source maps',
  warnings: 'Warnings',
  language: 'Language and limits',
  modes: 'Modes',
  other: 'Other',
} as const;

export interface Flag {
  /** Without the dashes. */
  readonly name: string;
  readonly short?: string;
  /** How `--help` shows its value. */
  readonly placeholder?: string;
  /** A flag without help is accepted and not shown. */
  readonly help?: readonly [group: keyof typeof helpGroups, ...lines: string[]];
  /** Whether the flag says the opposite of its option. */
  readonly isInverted?: true;
}

/** Everything about one option of a compilation. Each front door offers it if it has a name there. */
export interface Declaration {
  readonly kind: Kind<unknown>;
  /** What the API and the command line take when it is not given. The protocol has no defaults but zero. */
  readonly default?: unknown;
  /** Whether the JavaScript API takes it as it is, under its name in the table. */
  readonly api?: true;
  readonly flag?: Flag;
  /** Makes it a setting: `--embedded` takes its flag too, and it holds for requests that leave it unset. */
  readonly variable?: `SASSD_${string}`;
  /** Its field of `CompileRequest`, as the generated code spells it. */
  readonly field?: string;
  /** What kept work it spoils. `evaluation` is the safe answer: nothing is shared between different values. */
  readonly changes: 'evaluation' | 'output' | 'nothing';
}
