// Unpacks a sass-spec tree and lists its cases.
import fs from 'node:fs';
import path from 'node:path';
import { parse as parseYaml } from 'yaml';

/** The files of an HRX archive, as [path, contents]. */
export function readHrx(text) {
  const boundary = /^<=+>/.exec(text)?.[0];
  if (boundary === undefined) return [];
  const files = [];
  for (const entry of text.slice(boundary.length).split(`\n${boundary}`)) {
    const [header] = entry.split('\n', 1);
    const name = header.trim();
    // An entry without a name is a comment, and one that ends in a slash a folder.
    if (name === '' || name.endsWith('/')) continue;
    if (name.split(/[\\/]/).includes('..')) throw new Error(`The archive entry ${name} leaves its folder.`);
    files.push([name, entry.slice(header.length + 1)]);
  }
  return files;
}

/** Every file under `root` by its relative path, with each archive as the folder that it stands for. */
export function readFiles(root) {
  const files = new Map();
  for (const name of fs.readdirSync(root, { recursive: true })) {
    const file = path.join(root, name);
    if (!fs.statSync(file).isFile()) continue;
    const key = name.replaceAll(path.sep, '/');
    if (!key.endsWith('.hrx')) files.set(key, fs.readFileSync(file));
    else
      for (const [entry, text] of readHrx(fs.readFileSync(file, 'utf8')))
        files.set(`${key.slice(0, -4)}/${entry}`, text);
  }
  return files;
}

/** Writes the stylesheets among `files` below `folder`. */
export function writeStylesheets(files, folder) {
  for (const [name, contents] of files) {
    if (/\/(output(-\w+-?\w*)?\.css|error|warning|options\.yml)$/.test(name)) continue;
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), contents);
  }
}

/** The cases in `files`, with the expectations that were recorded for Dart Sass. */
export function listCases(files) {
  const inputs = [...files.keys()].filter((file) => /(^|\/)input\.s[ac]ss$/.test(file)).sort();
  return inputs.map((input) => {
    const name = path.posix.dirname(input);
    const read = (file) => files.get(path.posix.join(name, file))?.toString();
    const overridden = read('output-dart-sass.css') !== undefined || read('error-dart-sass') !== undefined;
    return {
      name,
      input,
      isSkipped: isMarked(files, name, ':todo') || isMarked(files, name, ':ignore_for'),
      ignoresWarnings: isMarked(files, name, ':warning_todo'),
      css: read(overridden ? 'output-dart-sass.css' : 'output.css'),
      error: read(overridden ? 'error-dart-sass' : 'error'),
      warning: read('warning-dart-sass') ?? read('warning'),
    };
  });
}

/** Whether the options of `folder`, or of one above it, name Dart Sass under `key`. */
function isMarked(files, folder, key) {
  const options = files.get(path.posix.join(folder, 'options.yml'));
  const marks = options === undefined ? [] : (parseYaml(options.toString())?.[key] ?? []);
  if (marks.some((mark) => mark.includes('dart-sass'))) return true;
  return folder !== '.' && isMarked(files, path.posix.dirname(folder), key);
}
