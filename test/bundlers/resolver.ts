// Importers that behave as those of bundlers do, and keep the promise of `stableImporters`.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const isFile = (file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;

/** Unlike Sass, it prefers CSS to a partial, and never calls a load ambiguous. */
function fileAt(place, fromImport) {
  const [folder, name] = [path.dirname(place), path.basename(place)];
  const names = [...(fromImport ? [`_${name}.import.scss`] : []), `${name}.scss`, `${name}.css`, `_${name}.scss`];
  const direct = names.map((each) => path.join(folder, each)).find(isFile);
  const manifest = path.join(place, 'package.json');
  const main = isFile(manifest) ? JSON.parse(fs.readFileSync(manifest, 'utf8')).sass : '_index.scss';
  const found = direct ?? [path.join(place, main)].find(isFile);
  return found && fs.realpathSync(found);
}

/** The file that `url` means in `from`. The alias `@/` stands for each of `roots` in turn. */
export function resolve(url, from, fromImport, roots) {
  if (url.startsWith('file:')) return fileAt(fileURLToPath(url), fromImport);
  const name = url.replace(/^pkg:/, '');
  const places = url.startsWith('@/') ? roots.map((root) => path.join(root, url.slice(2))) : [];
  places.push(path.join(path.dirname(from), name));
  for (let folder = path.dirname(from); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    places.push(path.join(folder, 'node_modules', name));
  }
  return places.map((place) => fileAt(place, fromImport)).find(Boolean);
}

function find(url, { containingUrl, fromImport }, entry, roots, calls) {
  calls.push(`find ${url} ${fromImport} ${containingUrl}`);
  const found = resolve(url, containingUrl ? fileURLToPath(containingUrl) : entry, fromImport, roots);
  return found ? pathToFileURL(found) : null;
}

/** Like Vite's, it is made for one entry file, and makes `url()`s relative to that. It notes each call in `calls`. */
export function importerFor(entry, roots, calls = []) {
  return {
    canonicalize: (url, context) => find(url, context, entry, roots, calls),
    load(url) {
      calls.push(`load ${url}`);
      const file = fileURLToPath(url);
      const rebase = (asset) => path.relative(path.dirname(entry), path.join(path.dirname(file), asset));
      const text = fs.readFileSync(file, 'utf8');
      const contents = text.replace(
        /(url\("|@import ")([\w.]+\.(?:svg|css))/g,
        (_, head, asset) => head + rebase(asset),
      );
      return { contents, syntax: file.endsWith('.css') ? 'css' : 'scss', sourceMapUrl: url };
    },
  };
}

export function fileImporterFor(entry, roots, calls = []) {
  return { findFileUrl: (url, context) => find(url, context, entry, roots, calls) };
}

export function legacyImporterFor(roots, calls = []) {
  return function (url, previous) {
    calls.push(`find ${url} ${previous}`);
    const file = resolve(url, previous, this.fromImport, roots);
    return file ? { file } : null;
  };
}
