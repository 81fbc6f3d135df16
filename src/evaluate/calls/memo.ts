import type { Span } from '../../source/span';
import type { SassNumber } from '../../value/number';
import type { SassString } from '../../value/string';
import type { Value } from '../../value/value';
import type { Evaluation } from '../evaluation';
import type { Frame } from '../frame';
import { isSameValue } from '../same-value';
import type { Dependencies } from '../tracking';
import type { UserCallable } from './callable';
import { runBody } from './run-body';

// Libraries call the same functions with the same arguments over and over. A call that had no effect, and read only
// its arguments and globals that have not changed since, gives its earlier result.

interface Entry {
  readonly args: readonly (Value | undefined)[];
  readonly result: Value;
  readonly epoch: number;
  readonly dependencies: Dependencies | undefined;
  /** The work that a hit saves. */
  readonly work: number;
  readonly next: Entry | undefined;
}

/** How much more a function's misses may cost than its hits have saved before it is left alone. */
const initialCredit = 48;
const maxChainLength = 4;
const maxEntries = 20_000;

/** The results of one function in one compilation. */
export class Memo {
  credit = initialCredit;
  readonly entries = new Map<number, Entry>();
  /** A small number for each argument seen, from which hashes are made. */
  private readonly ids = new Map<unknown, number>();

  constructor(readonly owner: UserCallable) {}

  hash(slots: readonly unknown[], count: number): number {
    let hash = 0;
    for (let i = 0; i < count; i++) {
      if (slots[i] !== undefined) hash = (Math.imul(hash, 8191) + this.idOf(slots[i] as Value, true) + i) & 0x3fffffff;
    }
    return hash;
  }

  private idOf(value: Value, looksInside: boolean): number {
    let key: unknown = value;
    switch (value.typeName) {
      case 'string':
        key = (value as SassString).text;
        break;
      case 'number':
        key = (value as SassNumber).value;
        break;
      case 'color':
        return value.hashCode();
      case 'list': {
        // Short lists are often built afresh for each call; long ones and maps are mostly passed around.
        const length = value.listLength;
        if (!looksInside) return length;
        if (length > 8) break;
        let hash = length;
        for (let i = 0; i < length; i++) hash = (Math.imul(hash, 127) + this.idOf(value.itemAt(i), false)) | 0;
        return hash;
      }
    }
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.ids.size + 1;
      this.ids.set(key, id);
    }
    return id;
  }
}

/** Calls a function whose arguments are in `slots`, unless the result is known. */
export function callRemembering(
  callee: UserCallable,
  slots: unknown[],
  needsDefaults: boolean,
  frame: Frame,
  span: Span,
): Value {
  const { run } = frame;
  const memo = callee.memo ?? startMemo(callee, run);
  if (memo.credit <= 0 || run.inSupportsDeclaration) {
    return runBody(callee, slots, undefined, needsDefaults, undefined, frame, span) as Value;
  }

  const count = callee.body.parameterCount;
  const hash = memo.hash(slots, count);
  const first = memo.entries.get(hash);
  const { epoch } = run;
  let chainLength = 0;
  for (let entry = first; entry !== undefined && entry.epoch === epoch; entry = entry.next) {
    chainLength++;
    if (!areSame(entry.args, slots)) continue;
    if (entry.dependencies !== undefined) run.repeat(entry.dependencies, frame, span);
    memo.credit += entry.work;
    return entry.result;
  }

  const args = slots.slice(0, count) as Value[];
  const { effects, work } = run;
  const watched = run.watch(frame);
  const result = runBody(callee, slots, undefined, needsDefaults, undefined, frame, span) as Value;
  const dependencies = run.unwatch(watched);
  memo.credit--;
  if (run.effects === effects && memo.entries.size < maxEntries) {
    const next = chainLength > 0 && chainLength < maxChainLength ? first : undefined;
    memo.entries.set(hash, { args, result, epoch, dependencies, work: run.work - work, next });
  }
  return result;
}

function startMemo(callee: UserCallable, run: Evaluation): Memo {
  const memo = new Memo(callee);
  // A local function also reads the locals around it.
  if (callee.outer !== undefined || !run.services.remembersCalls) memo.credit = 0;
  callee.memo = memo;
  run.memos.push(memo);
  return memo;
}

/** Drops the results of a compilation that has ended, since its functions may live on. */
export function forgetResults(run: Evaluation): void {
  for (const { owner } of run.memos) owner.memo = undefined;
}

function areSame(args: readonly (Value | undefined)[], slots: readonly unknown[]): boolean {
  for (let i = 0; i < args.length; i++) {
    const a = args[i];
    const b = slots[i] as Value | undefined;
    if (a !== b && (a === undefined || b === undefined || !isSameValue(a, b))) return false;
  }
  return true;
}
