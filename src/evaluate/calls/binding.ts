import { type ErrorDetails, ScriptError } from '../../source/errors';
import type { ParameterList } from '../../syntax/tree/callables';
import { SassArgumentList } from '../../value/argument-list';
import type { Value } from '../../value/value';
import type { Arguments } from './arguments';

/** The names that a call passes. */
export type Names = ReadonlySet<string> | ReadonlyMap<string, unknown> | undefined;

const noKeywords: ReadonlyMap<string, Value> = new Map();

/** Whether the parameters accept that many positional arguments and those named ones. */
export function accepts({ parameters, rest }: ParameterList, count: number, names: Names): boolean {
  let namesUsed = 0;
  for (let i = 0; i < parameters.length; i++) {
    if (names?.has(parameters[i].name)) {
      if (i < count) return false;
      namesUsed++;
    } else if (i >= count && parameters[i].defaultValue === undefined) return false;
  }
  return rest !== undefined || (count <= parameters.length && namesUsed === (names?.size ?? 0));
}

/** Why the parameters do not accept those arguments. */
export function mismatch(list: ParameterList, count: number, names: Names): ScriptError {
  const { parameters } = list;
  for (const [index, { name, originalName, defaultValue }] of parameters.entries()) {
    if (names?.has(name)) {
      if (index < count) return new ScriptError(`Argument $${originalName} was passed both by position and by name.`);
    } else if (index >= count && defaultValue === undefined) {
      return new ScriptError(`Missing argument $${originalName}.`, undefined, againstDeclaration(list));
    }
  }
  if (count > parameters.length) {
    const allowed = `${parameters.length} ${names?.size ? 'positional ' : ''}argument${parameters.length === 1 ? '' : 's'}`;
    const message = `Only ${allowed} allowed, but ${count} ${count === 1 ? 'was' : 'were'} passed.`;
    return new ScriptError(message, undefined, againstDeclaration(list));
  }
  const unknown = [...(names?.keys() ?? [])].filter((name) => !parameters.some((each) => each.name === name));
  return unknownNames(unknown, list);
}

function unknownNames(names: readonly string[], list: ParameterList): ScriptError {
  const shown = names.map((name) => `$${name}`);
  const last = shown.pop();
  const message = shown.length === 0 ? `parameter named ${last}` : `parameters named ${shown.join(', ')} or ${last}`;
  return new ScriptError(`No ${message}.`, undefined, againstDeclaration(list));
}

export function againstDeclaration(list: ParameterList): ErrorDetails {
  return { label: 'invocation', secondary: [{ span: list.spanWithName, label: 'declaration' }] };
}

/** The slot of each argument of a call that spreads nothing, if the parameters take them all without a rest. */
export function slotsFor(list: ParameterList, count: number, names: readonly string[]): number[] | undefined {
  if (list.rest !== undefined || !accepts(list, count, names.length === 0 ? undefined : new Set(names)))
    return undefined;
  const slots: number[] = [];
  for (let i = 0; i < count; i++) slots.push(i);
  for (const name of names) slots.push(list.parameters.findIndex((parameter) => parameter.name === name));
  return slots;
}

/** Puts accepted arguments in `slots`, by parameter, and returns the argument list of the rest parameter, if any. */
export function bind(list: ParameterList, args: Arguments, slots: unknown[]): SassArgumentList | undefined {
  const { parameters } = list;
  const { positional, named } = args;
  for (let i = 0; i < parameters.length; i++) {
    if (i < positional.length) slots[i] = positional[i];
    else {
      slots[i] = named?.get(parameters[i].name);
      named?.delete(parameters[i].name);
    }
  }
  if (list.rest === undefined) return undefined;
  const separator = args.separator === 'undecided' ? 'comma' : args.separator;
  const rest = new SassArgumentList(positional.slice(parameters.length), named ?? noKeywords, separator);
  slots[parameters.length] = rest;
  return rest;
}

/** Fails if a call passed named arguments that its rest parameter took and nothing then read. */
export function checkKeywordsRead(list: ParameterList, rest: SassArgumentList | undefined): void {
  if (rest !== undefined && rest.peekKeywords.size > 0 && !rest.keywordsAccessed) {
    throw unknownNames([...rest.peekKeywords.keys()], list);
  }
}
