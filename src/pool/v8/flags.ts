import { isNode } from './is-node';

/** As in `13.6`. Empty on Bun and Deno, which are never tuned. */
export const v8Release: string = isNode ? process.versions.v8.split('.', 2).join('.') : '';

/** Only for a flag that this release is known to have, since V8 prints a complaint about any other. */
export function setFlag(name: string, value: number): void {
  process.getBuiltinModule('node:v8').setFlagsFromString(`--${name}=${value}`);
}
