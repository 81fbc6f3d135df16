// REUSE_SEED chooses the first project. With REUSE_SECONDS, further ones are tried for that long.
import fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { nodePlatform } from '../../src/node/platform';
import { chooser } from './random-files';
import { RandomProject } from './random-project';

const firstSeed = Number(process.env.REUSE_SEED ?? 1);
const seconds = Number(process.env.REUSE_SECONDS ?? 0);
const leastProjects = 20;
const steps = 30;

/** Gives the number of compilations that succeeded. */
function checkProject(seed) {
  const random = chooser(seed);
  const project = new RandomProject(random);
  const cached = new Compiler(random.chance(0.2) ? { cacheBytes: random.pick([60_000, 400_000]) } : {}, nodePlatform);
  const plain = new Compiler({ cacheBytes: 0, remembersCalls: false }, nodePlatform);
  const remembering = new Compiler({ cacheBytes: 0 }, nodePlatform);
  let successes = 0;
  try {
    for (let step = 0; step < steps; step++) {
      let polls = random.below(8);
      if (random.chance(0.05)) project.observe(cached, step, () => (polls-- > 0 ? undefined : 'Cancelled.'));
      const expected = project.observe(plain, step);
      expect(project.observe(cached, step), `seed ${seed}, step ${step}`).toEqual(expected);
      if (random.chance(0.3)) expect(project.observe(cached, step), `seed ${seed}, again`).toEqual(expected);
      if (step % 5 === 0) expect(project.observe(remembering, step), `seed ${seed}, no cache`).toEqual(expected);
      if (expected.error === undefined) successes++;
      else if (random.chance(0.5)) project.undo();
      project.change(expected.loadedUrls);
    }
  } finally {
    fs.rmSync(project.dir, { recursive: true });
  }
  return successes;
}

test('after any run of changes, a compilation with reuse is exactly a fresh one', { timeout: 0 }, async () => {
  const end = Date.now() + 1000 * seconds;
  let projects = 0;
  let successes = 0;
  for (; projects < leastProjects || Date.now() < end; projects++) {
    successes += checkProject(firstSeed + projects);
    await setImmediate();
  }
  if (seconds > 0)
    console.log(
      `Seeds ${firstSeed} to ${firstSeed + projects - 1}: ${projects * steps} steps agree, ${successes} without an error.`,
    );
  // A generator whose projects nearly all fail would prove little.
  expect(successes).toBeGreaterThan((projects * steps) / 4);
});
