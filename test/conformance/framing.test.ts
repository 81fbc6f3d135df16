import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { packet } from './support/compiler-process';
import { echo, sharedCompiler, source, withFunction } from './support/fixtures';

const compiler = sharedCompiler();
const request = (text) => ({ compileRequest: source(text, { style: 'COMPRESSED' }) });
const cssOf = async (id) => (await compiler.receive(id)).compileResponse.success.css;

test('a packet may come one byte at a time', async () => {
  for (const byte of packet(300, request(`a {b: ${'c'.repeat(130)}}`)))
    await compiler.write([byte]).then(() => sleep(1));
  expect(await cssOf(300)).toBe(`a{b:${'c'.repeat(130)}}`);
});

test('many packets may come in one write', async () => {
  const ids = Array.from({ length: 50 }, (_, n) => n + 1);
  await compiler.write(Buffer.concat(ids.map((id) => packet(id, request(`a {b: ${id}}`)))));
  expect(await Promise.all(ids.map(cssOf))).toEqual(ids.map((id) => `a{b:${id}}`));
});

test('a packet may be megabytes long, either way', async () => {
  const text = 'x'.repeat(3e6);
  expect((await compiler.compile(source(`a {b: "${text}"}`))).css === `a{b:"${text}"}`).toBe(true);
});

test.each([1, 127, 128, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 2])('%i is a compilation id', async (id) => {
  expect((await compiler.compile(source('a {b: c}'), {}, id)).css).toBe('a{b:c}');
});

test('an id is free as soon as its response has come', async () => {
  for (let n = 0; n < 100; n++) {
    expect((await compiler.compile(withFunction(`a {b: f(${n})}`), echo, 1)).css).toBe(`a{b:${n}}`);
  }
});

test('callbacks of different compilations may be answered in any order', async () => {
  const ids = [1, 2, 3, 4];
  for (const id of ids) compiler.send(id, { compileRequest: withFunction(`a {b: f(${id})}`) });
  const calls = await Promise.all(ids.map((id) => compiler.receive(id)));
  for (const { id, functionCallRequest: call } of [2, 0, 3, 1].map((index) => calls[index])) {
    compiler.send(id, { functionCallResponse: { id: call.id, success: call.arguments[0] } });
    expect(await cssOf(id)).toBe(`a {\n  b: ${id};\n}`);
  }
});

test('a callback may start a compilation', async () => {
  const functionCall = async () => ({
    success: { string: { text: (await compiler.compile(source('c {d: e}'))).css, quoted: true } },
  });
  expect((await compiler.compile(withFunction('a {b: f(1)}'), { functionCall })).css).toBe('a{b:"c{d:e}"}');
});

test('unknown fields are ignored', async () => {
  const unknown = [0xa0, 0x06, 1];
  compiler.send(5, Uint8Array.of(0x12, 5, 0x12, 0, ...unknown, ...unknown));
  expect(await cssOf(5)).toBe('');
});

test('nothing follows a response, and nothing goes to stderr', async () => {
  await compiler.compile(source('@warn a; @debug b; @error c;'));
  await compiler.compile(source(''));
  expect(compiler.inbox).toEqual([]);
  expect(compiler.stderr).toBe('');
});
