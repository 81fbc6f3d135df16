// `npm run bench`: sassd beside native Dart Sass, which the sass-embedded package has.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { libraries } from './libraries.mjs';
import { chart } from './report.mjs';
import { sections } from './sections.mjs';

const allLibraries = Object.keys(libraries);
const usage = `Usage: npm run bench -- [SECTION...] [LIBRARY...] [--js] [--chart FILE.svg]

Sections, all by default: ${Object.keys(sections).join(', ')}
Libraries, all by default: ${allLibraries.join(', ')}
--js adds the sass package, Dart Sass compiled to JavaScript, where the API is timed.`;

function readArguments() {
  try {
    const { values, positionals: words } = parseArgs({
      options: { chart: { type: 'string' }, js: { type: 'boolean' } },
      allowPositionals: true,
    });
    const unknown = words.find((word) => ![...Object.keys(sections), ...allLibraries].includes(word));
    if (unknown !== undefined) throw new Error(`"${unknown}" is neither a section nor a library.`);
    const chosen = (names) =>
      names.some((name) => words.includes(name)) ? names.filter((name) => words.includes(name)) : names;
    return {
      chartFile: values.chart && path.resolve(process.env.INIT_CWD ?? '.', values.chart),
      sectionNames: chosen(Object.keys(sections)),
      names: chosen(allLibraries),
      includesJs: values.js === true,
    };
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`);
    process.exit(64);
  }
}

function fail(message) {
  console.error(`FAILED ${message}`);
  process.exitCode = 1;
}

const { chartFile, sectionNames, names, includesJs } = readArguments();
const machine = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model.trim()}, ${os.type()}, Node ${process.version}`;
console.log(`${machine}. Times are medians, memory is the peak, and speed is relative to sass-embedded.`);

// Reading extra certificates slows every start of Node, and few users have them.
delete process.env.NODE_EXTRA_CA_CERTS;

const rows = [];
for (const { title, run } of sectionNames.map((name) => sections[name])) {
  console.log(`\n### ${title}\n`);
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassd-bench-')));
  try {
    const speeds = await run({ names, folder, fail, includesJs });
    if (speeds !== undefined) rows.push({ label: title, speeds });
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
if (chartFile) fs.writeFileSync(chartFile, chart(rows));
