// Uses the installed package's types as a project would. It has to compile, and then to print the expected CSS.
import sass, { compileStringAsync, type Importer, type Options, SassColor, statements, type Value } from 'sassd';

const importer: Importer<'sync'> = {
  canonicalize: (url, { fromImport }) => (fromImport ? null : new URL(`u:${url}`)),
  load: () => ({ contents: '$red: 255;', syntax: 'scss' }),
};

const options: Options<'async'> = {
  style: 'compressed',
  edition: 2,
  importers: [importer],
  fatalDeprecations: [sass.deprecations.import, new sass.Version(1, 80, 0)],
  functions: {
    'shade($red)': async ([red]): Promise<Value> => new SassColor({ red: red.assertNumber().value, green: 0, blue: 0 }),
  },
  mixins: { 'hover()': (_args, { content }) => statements.rule('&:hover', statements.include(content)) },
};

export const legacy: sass.LegacyOptions<'async'> = {
  data: '',
  functions: { 'f($a)': (a: sass.LegacyValue, done: sass.LegacyAsyncFunctionDone) => done(a ?? sass.types.Null.NULL) },
};

export const wrong: Options<'sync'>[] = [
  // @ts-expect-error A synchronous compilation takes no promises.
  { functions: { 'f()': async () => sass.sassNull } },
  // @ts-expect-error There is no such deprecation.
  { silenceDeprecations: ['none'] },
];

console.log((await compileStringAsync('@use "t"; a { @include hover { b: shade(t.$red) } }', options)).css);
