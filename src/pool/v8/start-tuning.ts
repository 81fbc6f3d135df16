// V8's settings for a process's first seconds. Its first compilation is over before fully optimised code could pay for
// itself, while the optimiser's threads compete with it for cores. If more follow, they make up for the delay.
import { setFlag, v8Release } from './flags';

/** A flag's usual value, its value during the first compilation, and its value for those that follow soon after. */
type Values = readonly [usual: number, first: number, next: number];

const growth = 'semi-space-growth-factor';
/** Only large compilations gain from a young generation that grows to its full size at once. */
const growthAtOnce = 32;

/** Maglev raises `turbofanCount` above the default that `--v8-options` shows. */
const withMaglev = (turbofanCount: number): Record<string, Values> => ({
  'invocation-count-for-maglev': [400, 1000, 400],
  'invocation-count-for-turbofan': [turbofanCount, 30_000, turbofanCount],
  [growth]: [2, growthAtOnce, 2],
});
const withoutMaglev: Record<string, Values> = {
  'baseline-batch-compilation-threshold': [4096, 32_768, 4096],
  'max-inlined-bytecode-size-cumulative': [920, 300, 920],
};

/** By release of V8. Any other is left alone. */
export const tuningByV8: Readonly<Record<string, Record<string, Values>>> = {
  '11.3': { ...withoutMaglev, 'interrupt-budget': [67_584, 400_000, 15_000], [growth]: [2, 1, 2] },
  '12.4': { ...withoutMaglev, 'invocation-count-for-turbofan': [3000, 18_000, 1500] },
  '13.6': withMaglev(10_000),
  '14.6': withMaglev(16_000),
};

const longestPhaseMs = 2000;

/** Changes flags of the whole process, so it is only for a process that is ours. */
export class StartTuning {
  private phase = 0;
  /** Undefined once it is over. */
  private flags: Record<string, Values> | undefined = tuningByV8[v8Release];
  private timer: NodeJS.Timeout | undefined = undefined;

  /** To be called once the compiler's code has been loaded, and after each compilation. */
  advance(wasLarge = false): void {
    if (this.flags === undefined || this.phase === 2) return;
    this.apply(++this.phase, wasLarge);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.end(), longestPhaseMs).unref();
  }

  /** Restores the usual values. A code cache needs that, since it suits only the flags that it was made under. */
  end(): void {
    if (this.phase > 0) this.apply(0, false);
    this.flags = undefined;
  }

  private apply(phase: number, growsAtOnce: boolean): void {
    for (const [name, values] of Object.entries(this.flags ?? {})) {
      setFlag(name, growsAtOnce && name === growth ? growthAtOnce : values[phase]);
    }
  }
}
