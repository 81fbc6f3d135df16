// The flags that tell the command what to do. Those that say how to compile belong to their options, in table.ts.
import type { Flag } from './declaration';
import { choice, folders, type Kind, list, onSwitch, text, toggle } from './kinds';
import { declarations, type optionTable, type ValuesWith } from './table';

export interface FlagDeclaration extends Flag {
  readonly kind: Kind<unknown>;
}

const commandFlags = {
  stdin: { kind: toggle, help: ['files', 'Take the stylesheet from standard input.'] },
  indented: { kind: toggle, help: ['files', 'Parse the input as the indented syntax.'] },
  'load-path': {
    kind: folders,
    short: 'I',
    placeholder: '<PATH>',
    help: ['files', 'Look for loaded stylesheets here too. Repeatable.'],
  },
  'pkg-importer': {
    kind: { ...list, allowed: ['node'] },
    short: 'p',
    placeholder: 'node',
    help: ['files', 'Resolve pkg: URLs as Node.js finds packages.'],
  },
  'error-css': { kind: toggle, help: ['files', 'Write a failure as CSS that shows it. On by default for files.'] },
  update: { kind: onSwitch, help: ['files', 'Skip outputs that are newer than everything they load.'] },
  depfile: { kind: text, placeholder: '<FILE>', help: ['files', 'Write what each output depends on, as Make rules.'] },
  'rebase-urls': { kind: toggle, help: ['files', 'Make each relative url() right for the output file.'] },
  variables: { kind: text, placeholder: '<FILE>', help: ['files', "Write the input's public variables as JSON."] },
  profile: {
    kind: text,
    placeholder: '<FILE>',
    help: ['files', 'Write a .cpuprofile, and print what costs time and bytes.'],
  },

  'source-map-urls': {
    kind: choice('relative', 'absolute'),
    placeholder: '<KIND>',
    help: ['maps', 'Link to sources by relative (default) or absolute URLs.'],
  },
  'embed-source-map': { kind: toggle, help: ['maps', 'Put the map into the CSS.'] },

  watch: { kind: onSwitch, short: 'w', help: ['modes', 'Keep running, and rebuild what a change affects.'] },
  poll: { kind: toggle, help: ['modes', 'With --watch, look for changes at intervals.'] },
  interactive: { kind: onSwitch, short: 'i', help: ['modes', 'Evaluate SassScript line by line.'] },
  embedded: { kind: onSwitch, help: ['modes', 'Serve the Embedded Sass Protocol on stdin and stdout.'] },
  lsp: { kind: onSwitch, help: ['modes', 'Serve the Language Server Protocol on stdin and stdout.'] },
  persistent_worker: { kind: onSwitch, help: ['modes', "Serve Bazel's worker protocol on stdin and stdout."] },
  'server-status': {
    kind: onSwitch,
    help: ['modes', 'Describe the background server, which SASSD_SERVER=1 turns on.'],
  },
  'server-stop': { kind: onSwitch, help: ['modes', 'End the background server.'] },
  unused: {
    kind: text,
    placeholder: '<DIR>',
    help: ['modes', 'List the members and partials that nothing refers to.'],
  },

  'stop-on-error': { kind: toggle, help: ['other', 'Start no further builds after a failure.'] },
  trace: { kind: toggle, help: ['other', 'Add the JavaScript stack to an unexpected exception.'] },
  help: { kind: onSwitch, short: 'h', help: ['other', 'Show this text.'] },
  version: { kind: onSwitch, help: ['other', 'Show the version.'] },

  // Without effect, but scripts written for other compilers pass them.
  precision: { kind: text },
  async: { kind: toggle },
  // Many language clients append these to the server's command. Its library watches that process.
  stdio: { kind: onSwitch },
  clientProcessId: { kind: text },
} as const satisfies Record<string, Omit<FlagDeclaration, 'name'>>;

export type FlagName =
  keyof typeof commandFlags | (typeof optionTable)[keyof ValuesWith<{ flag: Flag }>]['flag']['name'];

/** Every flag of the command line, by name. */
export const allFlags: ReadonlyMap<string, FlagDeclaration> = new Map(
  [
    ...declarations.flatMap(([, { flag, kind }]) => (flag ? [{ ...flag, kind }] : [])),
    ...Object.entries(commandFlags).map(([name, flag]) => ({ name, ...flag })),
  ].map((flag) => [flag.name, flag]),
);

export function takesValue({ syntax }: Kind<unknown>): boolean {
  return syntax !== 'switch' && syntax !== 'toggle';
}
