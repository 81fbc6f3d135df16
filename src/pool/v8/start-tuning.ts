// V8's settings for a process's first seconds. Its first compilation is over before optimised code or a large young
// generation could pay for itself, while the optimiser's threads compete with it for cores and each fresh page of
// memory costs a fault. If more follow, they make up for the delay.
const phases = [
  '--interrupt-budget=400000 --semi-space-growth-factor=1 --baseline-batch-compilation-threshold=32768 --max-inlined-bytecode-size-cumulative=300',
  '--interrupt-budget=30000 --semi-space-growth-factor=2 --baseline-batch-compilation-threshold=4096 --max-inlined-bytecode-size-cumulative=920',
];
const defaults =
  '--interrupt-budget=67584 --semi-space-growth-factor=2 --baseline-batch-compilation-threshold=4096 --max-inlined-bytecode-size-cumulative=920';
/** Only large compilations gain from a young generation that grows to its full size at once. */
const afterLargeCompilation = '--semi-space-growth-factor=32';
const longestPhaseMs = 2000;

/** Changes flags of the whole process, so it is only for a process that is ours. */
export class StartTuning {
  private phase = -1;
  /** The flags and their defaults are those of Node 20's V8. Later ones optimise in other steps. */
  private isOver = !process.versions.v8.startsWith('11.3.');
  private timer: NodeJS.Timeout | undefined = undefined;

  /** To be called once the first worker has loaded its code, and after each compilation. */
  advance(wasLarge = false): void {
    if (this.isOver || this.phase + 1 === phases.length) return;
    const flags = phases[++this.phase];
    setFlags(wasLarge ? `${flags} ${afterLargeCompilation}` : flags);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.end(), longestPhaseMs).unref();
  }

  /** To be called before a code cache is read or written, since one suits only the flags that it was made under. */
  end(): void {
    if (!this.isOver && this.phase >= 0) setFlags(defaults);
    this.isOver = true;
  }
}

function setFlags(flags: string): void {
  process.getBuiltinModule('node:v8').setFlagsFromString(flags);
}
