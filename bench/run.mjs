// `npm run bench`: sassd beside sass-embedded (native Dart Sass) and sass (Dart Sass compiled to JavaScript).
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { libraries } from './libraries.mjs';
import { chart } from './report.mjs';
import { sections } from './sections.mjs';

const allLibraries = Object.keys(libraries);
const defaultLibraries = allLibraries.filter((name) => libraries[name].isDefault);
const usage = `Usage: npm run bench -- [SECTION...] [LIBRARY...] [--chart FILE.svg]

Sections, all by default: ${Object.keys(sections).join(', ')}
Libraries by default: ${defaultLibraries.join(', ')}
Further libraries: ${allLibraries.filter((name) => !defaultLibraries.includes(name)).join(', ')}, or all`;

function readArguments() {
  try {
    const { values, positionals: words } = parseArgs({
      options: { chart: { type: 'string' } },
      allowPositionals: true,
    });
    const unknown = words.find((word) => ![...Object.keys(sections), ...allLibraries, 'all'].includes(word));
    if (unknown !== undefined) throw new Error(`"${unknown}" is neither a section nor a library.`);
    const chosen = (names, byDefault) =>
      names.some((name) => words.includes(name)) ? names.filter((name) => words.includes(name)) : byDefault;
    return {
      chartFile: values.chart && path.resolve(process.env.INIT_CWD ?? '.', values.chart),
      sectionNames: chosen(Object.keys(sections), Object.keys(sections)),
      names: words.includes('all') ? allLibraries : chosen(allLibraries, defaultLibraries),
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

const { chartFile, sectionNames, names } = readArguments();
const machine = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model.trim()}, ${os.type()}, Node ${process.version}`;
console.log(`${machine}. Times are medians, memory is the peak, and speed is relative to sass-embedded.`);

const rows = [];
for (const { title, run } of sectionNames.map((name) => sections[name])) {
  console.log(`\n### ${title}\n`);
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassd-bench-')));
  try {
    const speeds = await run({ names, folder, fail });
    if (speeds !== undefined) rows.push({ label: title, speeds });
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
if (chartFile) fs.writeFileSync(chartFile, chart(rows));
