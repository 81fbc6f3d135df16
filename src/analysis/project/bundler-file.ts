// What can be told from the text of a bundler's configuration, which is a program and is never run.
import type { Alias, Configuration } from './configuration';

const prelude = /\b(?:additionalData|prependData)["']?\s*:\s*(["'`])((?:\\.|(?!\1|\$\{)[^\\])*)\1\s*[,}]/g;
/** A key, and the first string after it, as in `'@': path.resolve(__dirname, 'src')`. */
const aliasEntry =
  /(?:\bfind\s*:\s*["']([^"'\n]+)["']\s*,\s*replacement|["']([^"'\n]+)["']|([\w$]+))\s*:[^"'\n{[]*["']([^"'\n]+)["']/g;

export function readBundlerFile(
  source: string,
  folder: string,
  absolute: (path: string) => string,
): Partial<Configuration> {
  const text = source.replace(/^\s*\/\/.*/gm, '');
  // To Vite, a path that starts with a slash starts at the project.
  const inProject = (path: string): string => absolute(path.replace(/^\//, ''));
  const aliases = [...text.matchAll(/\balias\s*:\s*(\{[^}]*\}|\[[^\]]*\])/g)]
    .flatMap((table) => [...table[1].matchAll(aliasEntry)])
    .flatMap(([, found, quoted, bare, target]): Alias[] => {
      const name = (found ?? quoted ?? bare).replace(/\/$/, '');
      return ['', '/*'].map((rest) => ({ pattern: name + rest, targets: [inProject(target) + rest] }));
    });
  const loadPaths = [...text.matchAll(/\b(?:loadPaths|includePaths)\s*:\s*\[([^\]]*)\]/g)]
    .flatMap((list) => [...list[1].matchAll(/["'][^"'\n]+["'](?:\s*,\s*["'][^"'\n]+["'])+(?=\s*\))|["'][^"'\n]+["']/g)])
    .map(([segments]) => ({ path: inProject(segments.slice(1, -1).replace(/["']\s*,\s*["']/g, '/')), owner: folder }));
  return {
    aliases,
    loadPaths,
    preludes: [...text.matchAll(prelude)].map(([, , literal]) => ({
      text: literal.replace(/\\(.)/g, withoutEscape),
      folder,
    })),
    hasBundler: true,
    mayInject: /additionalData|prependData|(?:sass|style)-?resources|quasar/i.test(text),
    mayResolve: /\b(?:alias|loadPaths|includePaths|importers?)\b/.test(text),
  };
}

function withoutEscape(_escape: string, letter: string): string {
  return letter === 'n' ? '\n' : letter;
}
