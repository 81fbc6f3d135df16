// Runs a checkout of https://github.com/sass/sass-spec against the built package.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { compiledOutcome, difference, recordedOutcome } from './outcome.mjs';
import { listCases, readFiles, writeStylesheets } from './suite.mjs';

const usage = `Usage: npm run spec -- DIR [WORD...] [--show N] [--update-list]

  DIR            A checkout of sass-spec, or its spec folder.
  WORD           Run only the cases whose names contain one of these.
  --show N       Print the first N failures in full (10 by default).
  --update-list  Run Dart Sass instead, and list the cases where it departs from the recording.`;

const require = createRequire(import.meta.url);
const listFile = new URL('moved-on.txt', import.meta.url);
const listHeader = '# Cases that Dart Sass 1.109 answers differently from their recording. Written by --update-list.';
const concurrency = 8;

function readArguments() {
  const options = { show: { type: 'string', default: '10' }, 'update-list': { type: 'boolean' } };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const [given, ...words] = positionals;
    if (given === undefined) throw new Error('Name the folder of the suite.');
    // npm runs scripts in the package's folder, not in the user's.
    const folder = path.resolve(process.env.INIT_CWD ?? '.', given);
    if (!fs.existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
    const root = fs.existsSync(path.join(folder, 'spec')) ? path.join(folder, 'spec') : folder;
    return { root, words, show: Number(values.show), updatesList: values['update-list'] };
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`);
    process.exit(64);
  }
}

async function mapConcurrently(items, work) {
  const results = [];
  const queue = items.entries();
  const lane = async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: concurrency }, lane));
  return results;
}

function readList() {
  return new Set(fs.readFileSync(listFile, 'utf8').split(/\r?\n/).slice(1).filter(Boolean));
}

async function updateList(cases, folder, reference) {
  const listed = readList();
  await mapConcurrently(cases, async (each) => {
    if (difference(recordedOutcome(each), await compiledOutcome(reference, folder, each), each)) listed.add(each.name);
    else listed.delete(each.name);
  });
  fs.writeFileSync(listFile, `${[listHeader, ...[...listed].sort()].join('\n')}\n`);
  console.log(`${listed.size} cases are listed.`);
}

/** A listed case must agree with Dart Sass. So must one that is newer than the list and departs from its recording. */
async function check(cases, folder, reference, show) {
  const listed = readList();
  const sassd = await require('sassd').initAsyncCompiler();
  const results = await mapConcurrently(cases, async (each) => {
    const actual = await compiledOutcome(sassd, folder, each);
    if (!listed.has(each.name) && !difference(recordedOutcome(each), actual, each)) return { name: each.name };
    const fault = difference(await compiledOutcome(reference, folder, each), actual, each);
    return { name: each.name, fault, hasMovedOn: fault === undefined };
  });
  await sassd.dispose();

  const failures = results.filter((result) => result.fault);
  failures.forEach(({ name, fault }, index) => {
    console.log(index < show ? `FAIL ${name}\n${fault}\n` : `FAIL ${name}`);
  });
  const movedOn = results.filter((result) => result.hasMovedOn);
  for (const { name } of movedOn) if (!listed.has(name)) console.log(`Moved on, but not listed: ${name}`);
  const recorded = results.length - failures.length - movedOn.length;
  console.log(`${recorded} as recorded, ${movedOn.length} as Dart Sass 1.109 has moved on, ${failures.length} failed.`);
  if (failures.length > 0) process.exitCode = 1;
}

const { root, words, show, updatesList } = readArguments();
const files = readFiles(root);
const selected = listCases(files).filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));
const cases = selected.filter((each) => !each.isSkipped);
if (cases.length === 0) {
  console.error(`No case to run in ${root}.`);
  process.exit(1);
}
console.log(`${cases.length} cases; ${selected.length - cases.length} more are marked as not for Dart Sass.`);

const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sass-spec-')));
const reference = await require('sass-embedded').initAsyncCompiler();
try {
  writeStylesheets(files, folder);
  await (updatesList ? updateList(cases, folder, reference) : check(cases, folder, reference, show));
} finally {
  await reference.dispose();
  fs.rmSync(folder, { recursive: true });
}
