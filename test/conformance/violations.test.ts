import { test } from 'vitest';
import { expectViolation, number, source, startCompiler, withFunction } from './support/fixtures';

const importers = (...list) => ({ compileRequest: source('', { importers: list }) });

test.each([
  ['bytes that are no message', 1, Uint8Array.of(0x12, 0x7f, 0x01), 'PARSE'],
  ['an empty message', 1, {}, 'PARSE'],
  ['a request without input', 1, { compileRequest: {} }, 'PARAMS'],
  ['an empty path', 1, { compileRequest: { path: '' } }, 'PARAMS'],
  ['an importer of no kind', 1, importers({}), 'PARAMS'],
  ['non-canonical schemes on a load path', 1, importers({ path: '.', nonCanonicalScheme: ['a'] }), 'PARAMS'],
  ['a compilation with id 0', 0, { compileRequest: source('') }, 'PARAMS'],
  ['a version request with another id', 1, { versionRequest: {} }, 'PARAMS'],
  ['a response without a compilation', 1, { importResponse: { id: 3 } }, 'PARAMS'],
])('%s', async (_, id, message, type) => {
  const compiler = startCompiler();
  compiler.send(id, message);
  await expectViolation(compiler, id, type);
});

test.each([
  ['a packet without an id', [0]],
  ['an id of more than 32 bits', [6, 255, 255, 255, 255, 127, 0]],
])('%s', async (_, bytes) => {
  const compiler = startCompiler();
  await compiler.write(bytes);
  await expectViolation(compiler, 0xffff_ffff, 'PARSE');
});

const answer = (success, rest) => (id) => ({ functionCallResponse: { id, success, ...rest } });

test.each([
  ['an id in use', () => ({ compileRequest: source('') })],
  ['a response with another id', (id) => ({ functionCallResponse: { id: id + 1, error: 'x' } })],
  ['a response of another kind', (id) => ({ importResponse: { id } })],
  ['a response without a result', (id) => ({ functionCallResponse: { id } })],
  ['a value of no kind', answer({})],
  ['an unknown function', answer({ compilerFunction: { id: 99 } })],
  ['an unknown mixin', answer({ compilerMixin: { id: 99 } })],
  ['an unknown module', answer({ compilerModule: { id: 99 } })],
  ['an unknown argument list', answer({ argumentList: { id: 99 } })],
  ['an unknown argument list as accessed', answer(number(1), { accessedArgumentLists: [99] })],
  ['two items without a separator', answer({ list: { separator: 'UNDECIDED', contents: [number(1), number(2)] } })],
  ['an alpha above 1', answer({ color: { space: 'rgb', channel1: 0, channel2: 0, channel3: 0, alpha: 2 } })],
  ['an unknown calculation', answer({ calculation: { name: 'foo', arguments: [number(1)] } })],
  ['calc() with two arguments', answer({ calculation: { name: 'calc', arguments: [number(1), number(2)] } })],
  ['min() without arguments', answer({ calculation: { name: 'min' } })],
])('during a callback, %s', async (_, offence) => {
  const compiler = startCompiler();
  compiler.send(1, { compileRequest: withFunction('a {b: f(1)}') });
  compiler.send(1, offence((await compiler.receive(1)).functionCallRequest.id));
  await expectViolation(compiler, 1, 'PARAMS');
});
