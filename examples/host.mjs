// A small host. It spawns the daemon and compiles styles/page.scss with an importer, a function and a mixin of its
// own. Messages are written in protobuf's JSON form; docs/protocol.md describes them.
import { fileURLToPath } from 'node:url';
import { connect } from './connection.mjs';

const modules = { 'theme:colors': '$ink: #1d3557;' };
const breakpoints = [
  { width: '40rem', columns: 2 },
  { width: '64rem', columns: 4 },
];

const daemon = connect();
daemon.send({
  compileRequest: {
    path: fileURLToPath(new URL('styles/page.scss', import.meta.url)),
    importers: [{ importerId: 0 }],
    globalFunctions: ['to-rem($pixels)'],
    globalMixins: ['breakpoints()'],
  },
});

for await (const { kind, body } of daemon.messages()) {
  const { id } = body;
  if (kind === 'canonicalizeRequest') {
    daemon.send({ canonicalizeResponse: body.url in modules ? { id, url: body.url } : { id } });
  } else if (kind === 'importRequest') {
    daemon.send({ importResponse: { id, success: { contents: modules[body.url] } } });
  } else if (kind === 'functionCallRequest') {
    daemon.send({ functionCallResponse: { id, ...toRem(body.arguments[0]) } });
  } else if (kind === 'mixinCallRequest') {
    const statements = breakpoints.map((breakpoint) => mediaRule(breakpoint, body.content));
    daemon.send({ mixinCallResponse: { id, success: { statements } } });
  } else if (kind === 'logEvent') {
    console.error(body.formatted);
  } else {
    if (body.success) console.log(body.success.css);
    else console.error(body.failure?.formatted ?? body.message);
    process.exitCode = body.success ? 0 : 1;
    daemon.close();
  }
}

function toRem({ number }) {
  if (number?.numerators.join() !== 'px') return { error: '$pixels: Expected a length in px.' };
  return { success: { number: { value: number.value / 16, numerators: ['rem'] } } };
}

/** A mixin answers with statements as data. This one puts the caller's content block inside a media rule. */
function mediaRule({ width, columns }, content) {
  const include = { mixin: content, arguments: [{ number: { value: columns } }] };
  return { atRule: { name: 'media', params: `(min-width: ${width})`, body: { statements: [{ include }] } } };
}
