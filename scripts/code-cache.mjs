// Writes V8's code cache for the engine, after compilations that run the commonly used functions. Loading the code
// of all the others would slow every start. It is a process of its own, since it changes V8's flags.
import { createRequire } from 'node:module';
import path from 'node:path';
import v8 from 'node:v8';
import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire';

const { CachedScript } = createRequire(import.meta.url)('../dist/cached-script.js');

const syntaxes = { scss: 0, indented: 1 };
const exercises = [
  ['@import "bootstrap/scss/bootstrap";', syntaxes.scss],
  ['@use "bulma/bulma";', syntaxes.scss],
  [
    '@use "warm-up" with ($gap: 2px)\n=m($a)\n  b: $a\n// c\na,\nb\n  +m(1)\n  @if true\n    /* d */\n  @else\n    &:e\n      f: g',
    syntaxes.indented,
  ],
];

/** A protobuf message from [field number, value] pairs. */
function message(...fields) {
  const writer = new BinaryWriter();
  for (const [number, value] of fields) {
    if (typeof value === 'number') writer.tag(number, WireType.Varint).uint32(value);
    else writer.tag(number, WireType.LengthDelimited).bytes(Buffer.from(value));
  }
  return writer.finish();
}

/** A request for a string, with a source map and two load paths. */
function compileRequest(source, syntax) {
  const importers = ['node_modules', 'scripts'].map((folder) => [6, message([1, path.resolve(folder)])]);
  return message([2, message([2, message([1, source], [3, syntax])], [5, 1], ...importers, [13, 1])]);
}

v8.setFlagsFromString('--no-flush-bytecode');
const script = new CachedScript(path.resolve(process.argv[2]));
const engine = new (script.run().Engine)({});
const channel = { callbackId: 0, receivedAt: 0n, log() {}, interruption() {}, lendBuffer() {} };
for (const [source, syntax] of exercises) {
  const response = Buffer.from(engine.run(compileRequest(source, syntax), channel));
  if (!response.includes('"mappings"')) throw new Error(`A warm-up compilation failed: ${response}`);
}
// The cache records the flags, which have to be those of the processes that read it.
v8.setFlagsFromString('--flush-bytecode');
script.save(script.builtCacheFile);
