import { ScriptError } from '../../source/errors';

// Text from a host mixin goes into the CSS as it is, so it must not be able to end the construct that it is in.

const identifier = /^(?:--|-?(?:[A-Za-z_\u0080-\uffff]|\\[^\n\r\f]))(?:[\w\u0080-\uffff-]|\\[^\n\r\f])*$/;
const unquotedUrl = /url\(\s*(?!["'\s])/iy;
const urlContents = /(?:[^"'()\\\s]|\\[^\n\r\f])*\s*\)/y;
const quotedString = /"(?:[^"\\\n\r\f]|\\[\s\S])*"|'(?:[^'\\\n\r\f]|\\[\s\S])*'/y;
const closers: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

export function checkName(name: string, what: string): void {
  if (!identifier.test(name)) throw new ScriptError(`The host's ${what} ${JSON.stringify(name)} is not an identifier.`);
}

/** The comment with its delimiters, which the host may leave out. */
export function checkComment(text: string): string {
  const isDelimited = text.length >= 4 && text.startsWith('/*') && text.endsWith('*/');
  const comment = isDelimited ? text : `/* ${text} */`;
  if (comment.indexOf('*/', 2) !== comment.length - 2)
    throw new ScriptError("The host's comment contains */, which would end it.");
  return comment;
}

/** Fails unless every string, comment and bracket in `text` is closed, and nothing in it ends a statement. */
export function checkContained(text: string, what: string, allowsBraces = false): void {
  const fail = (problem: string): ScriptError =>
    new ScriptError(`The host's ${what} ${JSON.stringify(text)} ${problem}.`);
  const skip = (pattern: RegExp, from: number, problem: string): number => {
    pattern.lastIndex = from;
    if (!pattern.test(text)) throw fail(problem);
    return pattern.lastIndex;
  };
  const open: string[] = [];
  for (let at = 0; at < text.length; ) {
    const character = text[at];
    unquotedUrl.lastIndex = at;
    if (unquotedUrl.test(text)) at = skip(urlContents, unquotedUrl.lastIndex, 'has an invalid url()');
    else if (character === '"' || character === "'") at = skip(quotedString, at, 'has an unclosed string');
    else if (text.startsWith('/*', at)) {
      at = text.indexOf('*/', at + 2) + 2;
      if (at === 1) throw fail('has an unclosed comment');
    } else if (character === '\\') {
      if (at + 1 === text.length) throw fail('ends in a backslash');
      // An escape could spell url(, inside which quotes and comments mean something else.
      if (/^[\w\\ ]*\(/.test(text.slice(at, at + 32))) throw fail('has an escape in a function name');
      at += 2;
    } else {
      const isBlockBrace = character === '{' && !allowsBraces;
      if (isBlockBrace || (character === ';' && open.length === 0))
        throw fail(`has a "${character}", which would end it`);
      if (Object.hasOwn(closers, character)) open.push(closers[character]);
      else if (')]}'.includes(character) && open.pop() !== character) throw fail(`has an unmatched "${character}"`);
      at++;
    }
  }
  if (open.length > 0) throw fail(`lacks a "${open.pop()}"`);
}
