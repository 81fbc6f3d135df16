// Compiles off the page's thread, so that typing stays smooth and an endless loop can be ended.
import { compileString } from 'sassd';

const mostMessages = 100;

self.onmessage = ({ data: { source, options } }) => {
  const messages = [];
  const note = (kind, message, span) => {
    const place = span ? `, line ${span.start.line + 1}` : '';
    if (messages.length < mostMessages) messages.push(`${kind}${place}: ${message}`);
  };
  const logger = {
    warn: (message, { deprecation, span }) => note(deprecation ? 'Deprecation' : 'Warning', message, span),
    debug: (message, { span }) => note('Debug', message, span),
  };
  const start = performance.now();
  let outcome;
  try {
    outcome = { css: compileString(source, { ...options, logger }).css };
  } catch (error) {
    outcome = { error: error.message };
  }
  self.postMessage({ ...outcome, messages, ms: performance.now() - start });
};
