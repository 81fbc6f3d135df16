import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Loader } from '../../src/load/loader';
import { nodePlatform } from '../../src/node/platform';
import { fileUrl } from '../../src/source/file-url';

/** A folder of files for one test. A file's contents may be `{ link }`, or null to delete it. */
export function project(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'sassd-load-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  const url = (name) => fileUrl(path(name));
  const write = (changes) => {
    for (const [name, contents] of Object.entries(changes)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      const isLink = typeof contents?.link === 'string';
      if (contents === null || isLink) rmSync(path(name), { force: true });
      if (isLink) symlinkSync(contents.link, path(name));
      else if (contents !== null) writeFileSync(path(name), contents);
    }
  };
  /** Starts a compilation of an empty `main.scss`. */
  const start = ({ host, cache, fileSystem = nodePlatform.files, entry = 'main.scss', ...options } = {}) => {
    const loader = new Loader(options, host, cache, { ...nodePlatform, files: fileSystem });
    const origin = loader.loadEntry({ source: '', url: url(entry) });
    const load = (target, forImport = false, from = origin) => loader.load(target, from, forImport);
    const find = (target, forImport) => load(target, forImport)?.url.replace(`${fileUrl(root)}/`, '');
    return { loader, load, find, read: (target) => load(target)?.stylesheet.file.text };
  };
  write(files);
  return { root, path, url, write, start };
}
