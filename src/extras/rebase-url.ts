import { splitUrl } from '../source/url';

/**
 * The relative `url`, which is meant from the file at the URL `from`, as it must read in the file at `to`. Undefined
 * if it is right as it is, or if no browser could find it. The spelling of the rest of it is kept.
 */
export function rebaseUrl(url: string, from: string, to: string): string | undefined {
  // To a bundler, this starts the name of a package.
  if (url.startsWith('~')) return undefined;
  const [source, output] = [splitUrl(from), splitUrl(to)];
  const isSameSite = source.scheme === output.scheme && (source.authority ?? '') === (output.authority ?? '');
  if (!isSameSite && !['file', 'http', 'https'].includes(source.scheme)) return undefined;
  const segments = source.path.split('/').slice(0, -1);
  const folder = output.path.split('/').slice(0, -1);
  if (isSameSite && segments.join('/') === folder.join('/')) return undefined;

  const pathEnd = url.search(/[?#]|$/);
  const steps = url.slice(0, pathEnd).split('/');
  if (steps.at(-1) === '.' || steps.at(-1) === '..') steps.push('');
  for (const step of steps) {
    if (step !== '.' && step !== '..') segments.push(step);
    else if (step === '..' && segments.length > 1) segments.pop();
  }
  const isOtherDrive = /^[a-z]:$/i.test(segments[1]) && segments[1].toLowerCase() !== folder[1]?.toLowerCase();
  const path =
    isSameSite && !isOtherDrive
      ? relativePath(segments, folder)
      : `${source.scheme}://${source.authority ?? ''}${segments.join('/')}`;
  return path + url.slice(pathEnd);
}

function relativePath(segments: readonly string[], folder: readonly string[]): string {
  let common = 0;
  while (common < folder.length && common < segments.length - 1 && folder[common] === segments[common]) common++;
  const path = '../'.repeat(folder.length - common) + segments.slice(common).join('/');
  // Otherwise it would read as this very file, as a path from the root, or as a scheme.
  return /^(?:$|\/|[^/]*:)/.test(path) ? `./${path}` : path;
}
