import path from 'node:path';
import { expect, test } from 'vitest';
import { sandbox, sass } from './support';

const style = 'compressed';
const project = {
  'src/a.scss': '@use "../kit"; a {b: kit.$logo url(own.png) url(/root.png)}',
  'kit/_index.scss': '$logo: url(logo.svg); k {l: $logo}',
};

test.each(['compile', 'compileAsync'])('rewriteUrl is asked once for each URL in every %s', async (compile) => {
  const at = sandbox(project);
  for (const [answer, written] of [
    ['one', 'one'],
    ['one', 'one'],
    ['#{1 + 1}', '"#{1 + 1}"'],
    ['"); x: url(', `'"); x: url('`],
  ]) {
    const asked = [];
    const rewriteUrl = (url, { containingUrl }) => {
      asked.push(`${path.basename(containingUrl.pathname)} ${url}`);
      const result = url === 'logo.svg' ? answer : null;
      return compile === 'compile' ? result : Promise.resolve(result);
    };
    const { css } = await sass[compile](at('src/a.scss'), { style, rewriteUrl, rebaseUrlsTo: at('a.css') });
    expect(css).toBe(`k{l:url(${written})}a{b:url(${written}) url(src/own.png) url(/root.png)}`);
    expect(asked).toEqual(['_index.scss logo.svg', 'a.scss own.png']);
  }
});

test.each([
  [() => 1, 'rewriteUrl() must return a string or null, was 1.'],
  [async () => null, "The rewriteUrl() function can't return a Promise for synchronous compile functions."],
  [(url) => decodeURI(`${url}%`), 'URIError: URI malformed'],
])('a failure of rewriteUrl is shown where the URL is written: %s', (rewriteUrl, sassMessage) => {
  expect(() => sass.compileString('$a: url(a.png); b {c: 1 $a}', { rewriteUrl })).toThrow(
    expect.objectContaining({ sassMessage, span: expect.objectContaining({ text: 'url(a.png)' }) }),
  );
});

test('options of the wrong type are named', () => {
  expect(() => sass.compileString('', { rewriteUrl: 'cdn' })).toThrow('options.rewriteUrl must be a function');
  expect(() => sass.compileString('', { rebaseUrlsTo: true })).toThrow('options.rebaseUrlsTo must be a string');
});

test('variables and a profile come only when they are asked for', async () => {
  const source = '$sizes: (small: 2px * 2); a {b: "é"}';
  expect(Object.keys(sass.compileString(source))).toEqual(['css', 'loadedUrls']);
  expect(sass.compileString('', { variables: true }).variables).toEqual(new Map());
  const options = { style, variables: true, profile: true, asciiOnly: true };
  const { css, variables, profile } = await sass.compileStringAsync(source, options);
  expect(css).toBe('a{b:"\\e9 "}');
  expect(variables.get('sizes').get(new sass.SassString('small')).equals(new sass.SassNumber(4, 'px'))).toBe(true);
  expect(JSON.parse(profile.cpuProfile).nodes[0].callFrame.functionName).toBe('(root)');
  expect(profile.summary).toMatch('CSS: 11 B');
});
