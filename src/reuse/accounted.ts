import type { UserCallable } from '../evaluate/calls/callable';
import type { Evaluation } from '../evaluate/evaluation';
import type { Environment } from '../evaluate/modules/environment';
import type { Globals } from '../evaluate/modules/globals';
import type { Cell } from '../evaluate/modules/members';
import type { CssBuilder } from '../evaluate/output/css-builder';

// Says of each field of the evaluator's state why a replay leaves it as running the code would. A field without a
// line here fails the type check. State that is kept in a `Cell` needs none. Nothing imports this file.

type Treatment =
  /** Read and written through `Tracker`, which tells the recorder. */
  | 'tracked'
  /** A record notes it, and replay compares it or does the same to it. */
  | 'replayed'
  /** Only the loads at the top level of a file change it, and those run whenever their module does. */
  | 'set by loads'
  /** Whoever changes it sets it back within the same top-level statement. */
  | 'restored'
  /** It follows from options that are part of the cache key, or never changes. */
  | 'fixed'
  /** No result depends on it. */
  | 'bookkeeping';

type Fields<State> = {
  [Key in keyof State]: State[Key] extends (...args: never) => unknown ? never : Key;
}[keyof State];

/** A private field would be hidden from `keyof`, so a class with one is refused as a whole. */
type Account<State> = Pick<State, keyof State> extends State ? Record<Fields<State>, Treatment> : never;

export const evaluation: Account<Evaluation> = {
  services: 'fixed',
  tracksOrigins: 'fixed',
  ignoresGlobalBuiltins: 'fixed',
  log: 'tracked',
  modules: 'replayed',
  active: 'replayed',
  css: 'replayed',
  configuration: 'replayed',
  takes: 'replayed',
  inSupportsDeclaration: 'replayed',
  dropsComments: 'replayed',
  builtinCall: 'restored',
  memos: 'bookkeeping',
  fuel: 'bookkeeping',
  burnt: 'bookkeeping',
  work: 'bookkeeping',
  effects: 'bookkeeping',
  epoch: 'bookkeeping',
  recorder: 'bookkeeping',
  clock: 'bookkeeping',
  stretch: 'bookkeeping',
  stamp: 'bookkeeping',
  watched: 'bookkeeping',
};

export const css: Account<CssBuilder> = {
  root: 'replayed',
  events: 'replayed',
  extendCount: 'replayed',
  nodeCount: 'replayed',
  commentsBefore: 'set by loads',
  parent: 'restored',
  enclosingRule: 'restored',
  hasLeftStyleRule: 'restored',
  styleRule: 'restored',
  usesCssNesting: 'restored',
  media: 'restored',
  declarationName: 'restored',
  inUnknownAtRule: 'restored',
  inKeyframes: 'restored',
};

export const environment: Account<Environment> = {
  globals: 'fixed',
  namespaces: 'set by loads',
  unqualified: 'set by loads',
  forwards: 'set by loads',
  upstream: 'set by loads',
};

export const globals: Account<Globals> = {
  cells: 'tracked',
  defined: 'tracked',
  imports: 'tracked',
  css: 'tracked',
  imported: 'set by loads',
  isSealed: 'bookkeeping',
  generation: 'bookkeeping',
};

export const cell: Account<Cell> = {
  kind: 'fixed',
  name: 'fixed',
  owner: 'fixed',
  isListed: 'fixed',
  value: 'tracked',
  origin: 'tracked',
  configurableIn: 'replayed',
  seenIn: 'bookkeeping',
  notedIn: 'bookkeeping',
  writtenIn: 'bookkeeping',
  isReadByFunction: 'bookkeeping',
};

export const callable: Account<UserCallable> = {
  kind: 'fixed',
  name: 'fixed',
  body: 'fixed',
  env: 'fixed',
  outer: 'fixed',
  memo: 'bookkeeping',
  isValue: 'bookkeeping',
};
