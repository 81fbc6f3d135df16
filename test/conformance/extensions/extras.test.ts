import { describe, expect, test } from 'vitest';
import { expectViolation, mustHaveExtension, sharedCompiler, source, startCompiler } from '../support/fixtures';

const compiler = sharedCompiler();

test.runIf(await mustHaveExtension('ascii-only'))('ascii_only leaves nothing for a mark to announce', async () => {
  expect((await compiler.compile(source('a {b: é}', { asciiOnly: true, charset: true }))).css).toBe('a{b:\\e9 }');
});

describe.runIf(await mustHaveExtension('urls'))('a relative url()', () => {
  test('is put to the host, and rebased if that has no answer', async () => {
    const string = { source: 'a {b: url(x.png) url(y.png)}', url: 'file:///app/src/a.scss' };
    const urlRewrite = ({ url, containingUrl }) => (url === 'x.png' ? { url: `${containingUrl}#x` } : {});
    const { css } = await compiler.compile(
      { string, rewriteUrls: true, rebaseUrlsTo: 'file:///app/a.css' },
      { urlRewrite },
    );
    expect(css).toBe('a{b:url(file:///app/src/a.scss#x) url(src/y.png)}');
  });

  test('cannot be rebased to a URL that is relative itself', async () => {
    const own = startCompiler();
    own.send(1, { compileRequest: source('', { rebaseUrlsTo: 'a.css' }) });
    await expectViolation(own, 1, 'PARAMS');
  });
});

test.runIf(await mustHaveExtension('variables'))('variables come as values and as JSON', async () => {
  const { success } = await compiler.compile(source('$a: b;', { variables: true, variablesJson: true }));
  expect(success.variables).toMatchObject([{ name: 'a', value: { string: { text: 'b' } } }]);
  expect(JSON.parse(success.variablesJson)).toEqual({ a: 'b' });
});

test.runIf(await mustHaveExtension('profile'))('a profile comes with a failure too', async () => {
  const request = source('@mixin fails { @error "no"; } @include fails;', { profile: true });
  const { failure, profile } = await compiler.compile(request);
  expect([failure.message, profile.cpuProfile]).toEqual(['"no"', expect.stringContaining('@mixin fails')]);
});
