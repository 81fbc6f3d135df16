import { setFlag, v8Release } from './flags';

/** The releases of V8 in which a heap outgrows 300 MiB during a few compilations of one large library. */
export const greedyV8: readonly string[] = ['12.4', '13.6', '14.6'];
/** By itself, V8 lets a heap with as high a limit as ours grow by 300% before it collects it. */
const growthPercent = 100;

/** Has heaps collected sooner. It changes a flag of the whole process, so it is only for a process that is ours. */
export class HeapGrowth {
  private isLimited = false;

  /** To be off while a code cache is read or written, since one suits only the flags that it was made under. */
  limit(isOn: boolean): void {
    if (isOn === this.isLimited || !greedyV8.includes(v8Release)) return;
    this.isLimited = isOn;
    setFlag('heap-growing-percent', isOn ? growthPercent : 0);
  }
}
