import fs from 'node:fs';
import path from 'node:path';

/** The licence of every package that one of the bundled `files` comes from, and of the protocol's schema. */
export function licenceNotices(files) {
  const packageOf = (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
  const folders = [...new Set(files.map(packageOf).filter(Boolean))].sort();
  const filesIn = (folder) => files.filter((file) => packageOf(file) === folder);
  const notices = [...folders.map((folder) => notice(folder, filesIn(folder))), keptText('sass-protocol')];
  // A package under this licence only points to its text.
  if (notices.some((text) => text.includes('Apache License'))) notices.push(keptText('Apache-2.0'));
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}

function keptText(name) {
  return fs.readFileSync(new URL(`licences/${name}.txt`, import.meta.url), 'utf8');
}

function notice(folder, files) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const licenceFile = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  const text = licenceFile ? fs.readFileSync(path.join(folder, licenceFile), 'utf8') : copyrightHeaders(files);
  return `${name} ${version}, ${license}\n\n${text.trim()}\n`;
}

/** For a package that states its terms only at the top of each file. */
function copyrightHeaders(files) {
  const headers = files.map(
    (file) =>
      /^\/\/ Copyright.*\n(?:\/\/.*\n)*?(?=[^/]|\/\*|(?<=under the License\.\n))/.exec(
        fs.readFileSync(file, 'utf8'),
      )?.[0],
  );
  return [...new Set(headers.filter(Boolean))].join('\n').replace(/^\/\/ ?/gm, '');
}
