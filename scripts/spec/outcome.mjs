// What a case comes to, in a form that is the same for a recording and for a live compiler:
// the CSS or the error's message and place, and one line for each warning.
import path from 'node:path';

/** The outcome that the suite has on record. */
export function recordedOutcome({ css, error, warning }) {
  const messages = (css === undefined ? (error ?? '') : (warning ?? ''))
    .replaceAll('\r\n', '\n')
    .split(/^(?=(?:DEPRECATION )?WARNING\b|Error: |\S+:\d+ DEBUG: )/m);
  const failure = messages.find((message) => message.startsWith('Error: '));
  return {
    result: css === undefined ? describeError(failure ?? '') : normalizeCss(css),
    logs: messages.filter((message) => message !== failure && message.trim() !== '').map(describeRecordedLog),
  };
}

/** The outcome from `compiler`, an asynchronous compiler of the Sass JavaScript API. */
export async function compiledOutcome(compiler, root, { input }) {
  const logs = [];
  const logger = {
    warn: (message, { deprecationType, stack }) =>
      logs.push(describeWarning(deprecationType?.id, message, stack ?? '')),
    debug: (message) => logs.push(`debug ${firstLine(message)}`),
  };
  const options = { loadPaths: [root], logger, verbose: true, alertAscii: true, alertColor: false };
  try {
    const { css } = await compiler.compileAsync(path.join(root, input), options);
    return { result: normalizeCss(css), logs };
  } catch (error) {
    return { result: describeError(error.message), logs };
  }
}

/** Undefined where the outcomes agree. */
export function difference(expected, actual, { ignoresWarnings }) {
  const show = ({ result, logs }) => [...(ignoresWarnings ? [] : logs), result].join('\n');
  return show(expected) === show(actual) ? undefined : `--- expected\n${show(expected)}\n--- actual\n${show(actual)}`;
}

/** The suite's own runner also disregards empty lines. */
function normalizeCss(css) {
  return css.replace(/(\r?\n)+/g, '\n').trim();
}

function firstLine(text) {
  return text.split('\n', 1)[0].trim();
}

/** The top of the stack trace in `text`, without its folder. */
function placeIn(text) {
  return /([^\s/\\]+ \d+:\d+) {2,}\S/.exec(text)?.[1] ?? 'nowhere';
}

function describeError(formatted) {
  // Paths depend on where the suite was unpacked.
  const message = firstLine(formatted.replace(/^Error: /, '')).replace(/\S*[/\\](?=[\w.-]+\.(s[ac]|c)ss\b)/g, '');
  return `error ${message} at ${placeIn(formatted)}`;
}

/** A deprecation counts by its id, since its wording is each compiler's own. */
function describeWarning(deprecation, message, stack) {
  return `${deprecation === undefined ? `warning ${firstLine(message)}` : `deprecation ${deprecation}`} at ${placeIn(stack)}`;
}

function describeRecordedLog(text) {
  const debug = /^\S+:\d+ DEBUG: (.*)/.exec(text);
  if (debug) return `debug ${debug[1].trim()}`;
  const deprecation = /^DEPRECATION WARNING \[([\w-]+)\]/.exec(text)?.[1];
  return describeWarning(deprecation, text.replace(/^WARNING(: | on line .*\n)/, ''), text);
}
