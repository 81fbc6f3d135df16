import { expect } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';

const modules = ['color', 'list', 'map', 'math', 'meta', 'selector', 'string'];

/** Loads the built-in modules that `source` mentions, so that tests need not. */
function withModules(source) {
  const needed = modules.filter((name) => source.includes(`${name}.`) && !source.includes(`"sass:${name}"`));
  return needed.map((name) => `@use "sass:${name}";`).join('') + source;
}

/** Compiles `source` in this process. `files` are served by an importer under `memory:` URLs, by name. */
export function compile(source, { files, host, syntax, compiler = new Compiler({ cacheBytes: 0 }), ...options } = {}) {
  const logs = [];
  const find = (url) => {
    const name = url.replace(/^memory:\/?/, '');
    return ['', '.scss', '.sass', '.css'].map((extension) => name + extension).find((each) => each in files);
  };
  const result = compiler.compile(
    {
      input: { source: (syntax ?? 'scss') === 'scss' ? withModules(source) : source, syntax },
      style: 'compressed',
      verbose: true,
      importers: files ? [{ kind: 'custom', id: 0, nonCanonicalSchemes: [] }] : [],
      ...options,
    },
    {
      canonicalize: ({ url }) => ({ url: find(url) && `memory:/${find(url)}`, containingUrlUnused: true }),
      load: (_id, url) => ({
        contents: files[find(url)],
        syntax: url.endsWith('.sass') ? 'indented' : url.endsWith('.css') ? 'css' : 'scss',
      }),
      log: (event) => logs.push(event),
      ...host,
    },
  );
  return { ...result, logs };
}

/** The output is compressed unless `options.style` says otherwise. */
export function expectCss(source, css, options) {
  const result = compile(source, options);
  expect(result.error ? `error: ${result.error.message}` : result.css).toBe(css);
}

/** Checks what `expression` gives as the value of a declaration in expanded output. */
export function expectValue(expression, text, options) {
  expectCss(`a { b: ${expression} }`, `a {\n  b: ${text};\n}`, { style: 'expanded', ...options });
}

/** With `options.at`, also checks the text that the error points at. */
export function expectError(source, message, { at, ...options } = {}) {
  const { error, css } = compile(source, options);
  expect(error?.message ?? `no error: ${css}`).toBe(message);
  if (at !== undefined) expect(error.span.text).toBe(at);
}

/** Checks each deprecation in order, as [id, the text that it points at]. */
export function expectDeprecations(source, expected, options) {
  const { error, logs } = compile(source, options);
  expect(error?.message).toBeUndefined();
  expect(logs.filter((log) => log.deprecation).map((log) => [log.deprecation, log.span?.text])).toEqual(expected);
}
