// The names in a statement that does not parse. They are told by their looks alone.
import { identifier, mask, nameCharacter } from './mask';
import type { Extent, Occurrence } from './outline';
import type { OutlineBuilder } from './outline-builder';

const token = new RegExp(
  [
    String.raw`(?<definer>@function\s+|@mixin\s+|^[ \t]*=)${identifier}`,
    String.raw`(?<includer>@include\s+|^[ \t]*\+)(?<includeNamespace>${identifier}\.)?${nameCharacter}*`,
    String.raw`(?<moduleRule>@use|@forward)\s*["'](?<url>\`*)["'](?:\s+as\s+(?<alias>${nameCharacter}*)(?<star>\*)?)?`,
    `(?<loop>@each|@for|using)(?!${nameCharacter})`,
    String.raw`(?<namespace>${identifier}\.)?(?:(?<variable>\$${nameCharacter}*)(?<colon>\s*:)?|(?<call>${identifier})(?=\())`,
    `(?<extend>@extend\\s+)?%(?=${identifier})`,
    String.raw`${nameCharacter}+|#\{[^{}$(\n]*\}|[(){};\n]`,
  ].join('|'),
  'gm',
);

/** A rule's head, until its block opens. */
interface Head {
  /** Whether the variables that follow are parameters. */
  declares: boolean;
  /** The module that `with` configures. */
  url?: string;
}

export function readSkipped(extent: Extent, out: OutlineBuilder): void {
  const { sheet } = out;
  const isIndented = sheet.syntax === 'indented';
  const masked = mask(sheet.slice(extent), isIndented);
  /** For each open parenthesis, what it calls. */
  const calls: (Occurrence | undefined)[] = [];
  /** For each open brace, how many scopes end with it. */
  const braces: number[] = [];
  let headScopes = 0;
  let head: Head = { declares: false };
  let callee: Occurrence | undefined;
  const restOf = (start: number): Extent => ({ start, end: extent.end });

  for (const { index, 0: text, groups = {} } of masked.matchAll(token)) {
    const start = extent.start + index;
    const end = start + text.length;
    const isQualified = groups.namespace !== undefined;
    if (text === '(') calls.push(callee);
    callee = undefined;
    if (groups.definer) {
      const definition = out.declareCallable(
        text.includes('@function') ? 'function' : 'mixin',
        start + groups.definer.length,
        restOf(start),
      );
      out.open('callable', restOf(start), definition);
      headScopes++;
      head = { declares: true };
    } else if (groups.loop) {
      out.open('loop', restOf(start));
      headScopes++;
      head = { declares: true };
    } else if (groups.includer) {
      callee = out.mentionMember('mixin', start + groups.includer.length, groups.includeNamespace !== undefined);
    } else if (groups.moduleRule) {
      head = { declares: false, url: readModuleRule({ start, end }, groups, out) };
    } else if (groups.call) {
      callee = out.mentionMember('function', start, isQualified);
    } else if (
      groups.variable &&
      !isQualified &&
      head.declares &&
      calls.length <= 1 &&
      !/:[^,(]*$/.test(masked.slice(0, index))
    ) {
      const parameter = out.declare('variable', start + 1, { start, end: start + groups.variable.length }, 'parameter');
      if (calls.length === 1) out.owner?.callable?.parameters.push(parameter);
    } else if (groups.colon && !isQualified && calls.length === 0) {
      const statement = /[^;\n}]*/.exec(masked.slice(index))?.[0] ?? '';
      out.assign(
        start + 1,
        { start, end: start + statement.length },
        statement.includes('!default'),
        statement.includes('!global'),
      );
    } else if (groups.colon && !isQualified && head.url !== undefined && calls.length === 1) {
      out.mention('variable', start + 1, 'configuration', { url: head.url });
    } else if (groups.colon && !isQualified && calls.at(-1) !== undefined) {
      out.mention('variable', start + 1, 'keyword', { callee: calls.at(-1) });
    } else if (groups.variable) {
      out.mentionMember('variable', start, isQualified);
    } else if (text.endsWith('%')) {
      if (groups.extend) out.mention('placeholder', end);
      else if (!/[\w)]/.test(masked.charAt(index - 1))) out.declare('placeholder', end, restOf(start), 'global');
    } else if (text === ')') {
      calls.pop();
      if (calls.length === 0) head.declares = false;
    } else if (text === 'in' || text === 'from') {
      head.declares = false;
    } else if (masked[index - 1] === '#' && text === '{') {
      braces.push(-1);
    } else if (text === '}' && braces.at(-1) === -1) {
      braces.pop();
    } else if (isIndented ? text === '\n' : /^[{};]$/.test(text)) {
      head = { declares: false };
      calls.length = 0;
      if (text === '{') {
        out.open('block', restOf(start));
        braces.push(headScopes + 1);
        headScopes = 0;
      } else if (text === '}') for (let count = braces.pop() ?? 0; count > 0; count--) out.close();
    }
  }
  for (let count = braces.reduce((sum, each) => sum + Math.max(each, 0), headScopes); count > 0; count--) out.close();
}

/** Gives the URL. */
function readModuleRule(
  rule: Extent,
  { moduleRule, alias, star }: Record<string, string | undefined>,
  out: OutlineBuilder,
): string {
  const url = /["'](.*)["']/.exec(out.sheet.slice(rule))?.[1] ?? '';
  if (moduleRule === '@forward') {
    out.outline.forwards.push({
      url,
      prefix: alias || undefined,
      shown: undefined,
      hidden: undefined,
      start: rule.start,
    });
  } else {
    const name = star ? undefined : alias || /_?([^/:.]*)[^/:]*$/.exec(url.replace(/.*[/:]/, ''))?.[1];
    out.declareUse(url, name, rule.end - (alias?.length ?? 0), Boolean(alias), rule);
  }
  return url;
}
