export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The milliseconds that `work` takes. */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The results of calling `sample` for about `budgetMs`, and at least `least` times. */
export async function repeat(budgetMs, least, sample) {
  const results = [];
  const end = performance.now() + budgetMs;
  while (results.length < least || performance.now() < end) results.push(await sample());
  return results;
}
