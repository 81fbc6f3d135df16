import { describe, expect, test } from 'vitest';
import { echo, mustHaveExtension, number, sharedCompiler, source, withFunction } from '../support/fixtures';

describe.runIf(await mustHaveExtension('cancel'))('cancelling', () => {
  const compiler = sharedCompiler();
  const cancel = (id) => compiler.send(id, { cancelEvent: {} });
  const failureOf = async (id) => (await compiler.receive(id)).compileResponse.failure;
  const expectHealthy = async (id) =>
    expect((await compiler.compile(withFunction('a {b: f(1)}'), echo, id)).css).toBe('a{b:1}');

  test('ends an endless loop', async () => {
    compiler.send(1, { compileRequest: source('@debug started; @while true {}') });
    await compiler.receive(1);
    cancel(1);
    expect(await failureOf(1)).toMatchObject({ message: expect.stringContaining('cancelled'), span: { start: {} } });
    await expectHealthy(1);
  });

  test('ends a compilation that has only just been sent', async () => {
    for (const id of [1, 2, 3]) compiler.send(id, { compileRequest: source('@while true {}') });
    for (const id of [3, 2, 1]) cancel(id);
    for (const id of [1, 2, 3]) expect((await failureOf(id)).message).toContain('cancelled');
  });

  test('is ignored for a compilation that has finished', async () => {
    await expectHealthy(1);
    cancel(1);
    cancel(77);
    await expectHealthy(1);
  });

  test('ignores a late answer, even when the id is in use again', async () => {
    compiler.send(1, { compileRequest: withFunction('a {b: f(1)}') });
    const old = (await compiler.receive(1)).functionCallRequest;
    cancel(1);
    expect((await failureOf(1)).message).toContain('cancelled');
    const functionCall = () => {
      compiler.send(1, { functionCallResponse: { id: old.id, success: number(1) } });
      return { success: number(2) };
    };
    expect((await compiler.compile(withFunction('a {b: f(1)}'), { functionCall }, 1)).css).toBe('a{b:2}');
  });

  test('timeout_ms ends a loop', async () => {
    const { failure } = await compiler.compile(source('@while true {}', { timeoutMs: 50 }));
    expect(failure.message).toContain('50 ms');
  });

  test('timeout_ms ends a wait for the host', async () => {
    compiler.send(1, { compileRequest: { ...withFunction('a {b: f(1)}'), timeoutMs: 500 } });
    let reply = await compiler.receive(1);
    if (reply.functionCallRequest) reply = await compiler.receive(1);
    expect(reply.compileResponse.failure.message).toContain('500 ms');
  });
});
