import { isSkipped } from '../../syntax/statements/recovery';
import type { ParameterList } from '../../syntax/tree/callables';
import type * as tree from '../../syntax/tree/statements';
import { identifier, mask } from './mask';
import type { Definition, Extent } from './outline';
import type { OutlineBuilder, ScopeKind } from './outline-builder';
import { readCall, readCondition, readExpression, readInterpolation } from './read-expressions';
import { readExtend, readSelector } from './read-placeholders';
import { readSkipped } from './read-skipped';

/** Tells `out` of every name in `statements`. */
export function readStatements(statements: readonly tree.Statement[], out: OutlineBuilder): void {
  for (const statement of statements) readStatement(statement, out);
}

function readBlock(
  kind: ScopeKind,
  extent: Extent,
  children: readonly tree.Statement[] | undefined,
  out: OutlineBuilder,
): void {
  if (children === undefined) return;
  out.open(kind, extent);
  readStatements(children, out);
  out.close();
}

function readStatement(rule: tree.Statement, out: OutlineBuilder): void {
  const { span } = rule;
  switch (rule.kind) {
    case 'variable-declaration':
      readExpression(rule.value, out);
      if (rule.namespace === undefined) out.assign(span.start + 1, span, rule.isDefault, rule.isGlobal);
      else out.mentionMember('variable', span.start, true, 'assignment');
      break;
    case 'style-rule':
      readSelector(rule, out);
      readBlock('block', span, rule.children, out);
      break;
    case 'declaration':
      readInterpolation(rule.name, out);
      readExpression(rule.value, out);
      readBlock('block', span, rule.children, out);
      break;
    case 'at-rule':
      if (isSkipped(rule)) readSkipped(span, out);
      readInterpolation(rule.name, out);
      readInterpolation(rule.params, out);
      readBlock('block', span, rule.children, out);
      break;
    case 'at-root':
    case 'media':
      readInterpolation(rule.query, out);
      readBlock('block', span, rule.children, out);
      break;
    case 'supports':
      readCondition(rule.condition, out);
      readBlock('block', span, rule.children, out);
      break;
    case 'comment':
      readInterpolation(rule.text, out);
      break;
    case 'extend':
      readExtend(rule, out);
      break;
    case 'if':
      readIf(rule, out);
      break;
    case 'each':
    case 'for':
    case 'while':
      readLoop(rule, out);
      break;
    case 'function':
    case 'mixin':
      readCallable(rule, out);
      break;
    case 'include':
      readInclude(rule, out);
      break;
    case 'content':
      for (const { span } of rule.arguments.named)
        out.declareContentKeyword(span.start + 1, { start: span.start, end: span.end });
      readCall(undefined, rule.arguments, out);
      break;
    case 'use':
    case 'forward':
      readModuleRule(rule, out);
      break;
    case 'import':
      for (const each of rule.imports) {
        if (each.kind === 'sass-import') out.shareLocals();
        else for (const text of [each.url, each.modifiers]) readInterpolation(text, out);
      }
      break;
    default:
      readExpression(rule.value, out);
  }
}

function readIf({ clauses, otherwise, span }: tree.IfRule, out: OutlineBuilder): void {
  let start = span.start;
  clauses.forEach(({ condition, children }, index) => {
    const isLast = index === clauses.length - 1 && otherwise === undefined;
    const end = isLast ? span.end : span.file.text.indexOf('@else', (children.at(-1) ?? condition).span.end);
    readExpression(condition, out);
    readBlock('branch', { start, end }, children, out);
    start = end;
  });
  readBlock('branch', { start, end: span.end }, otherwise, out);
}

/** The tree keeps no places for the names in the head of a rule, so they are looked for in this. */
function headOf({ span }: tree.Statement, end: number): string {
  return mask(span.file.text.slice(span.start, end), false);
}

function readLoop(rule: tree.EachRule | tree.ForRule | tree.WhileRule, out: OutlineBuilder): void {
  const { span } = rule;
  const inputs = rule.kind === 'each' ? [rule.list] : rule.kind === 'for' ? [rule.from, rule.to] : [];
  for (const input of inputs) readExpression(input, out);
  const headEnd = inputs.at(-1)?.span.end ?? span.start;
  out.open('loop', { start: headEnd, end: span.end });
  if (rule.kind === 'while') readExpression(rule.condition, out);
  else {
    for (const { index } of headOf(rule, inputs[0].span.start).matchAll(/\$/g)) {
      out.declare('variable', span.start + index + 1, { start: span.start, end: headEnd }, 'parameter');
    }
  }
  readStatements(rule.children, out);
  out.close();
}

function readCallable(rule: tree.FunctionRule | tree.MixinRule, out: OutlineBuilder): void {
  const definition = out.declareCallable(rule.kind, rule.parameters.spanWithName.start, rule.span);
  out.open('callable', rule.span, definition);
  const parameters = readParameters(rule.parameters, out);
  if (definition.callable) {
    definition.callable.rest = rule.parameters.rest === undefined ? undefined : parameters.pop();
    definition.callable.parameters.push(...parameters);
  }
  readStatements(rule.children, out);
  out.close();
}

function readParameters({ parameters, rest, span }: ParameterList, out: OutlineBuilder): Definition[] {
  const definitions = parameters.map(({ defaultValue, span }) => {
    readExpression(defaultValue, out);
    const end = defaultValue?.span.end ?? span.start + mask(span.text, false).trimEnd().length;
    return out.declare('variable', span.start + 1, { start: span.start, end }, 'parameter');
  });
  if (rest === undefined) return definitions;
  const masked = mask(span.text, false);
  const extent = { start: span.start + masked.lastIndexOf('$'), end: span.start + masked.lastIndexOf('.') + 1 };
  return [...definitions, out.declare('variable', extent.start + 1, extent, 'parameter')];
}

function readInclude(rule: tree.IncludeRule, out: OutlineBuilder): void {
  const { span, content } = rule;
  const keyword = /^(?:\+|@[\w\\]+)\s*/.exec(headOf(rule, rule.arguments.span.start))?.[0] ?? '';
  const mixin = out.mentionMember('mixin', span.start + keyword.length, rule.namespace !== undefined);
  readCall(mixin, rule.arguments, out);
  if (content === undefined) return;
  out.open('block', { start: rule.spanWithoutContent.end, end: span.end });
  for (const parameter of readParameters(content.parameters, out)) parameter.filledBy = mixin;
  readStatements(content.children, out);
  out.close();
}

const afterUrl = /^[^"']*(["'])[^"']*\1(\s*as\s*)?/;
const listedName = new RegExp(String.raw`(?:(?<![\w-])(?:show|hide)\s|,)\s*(\$?)(?=${identifier})`, 'g');

function readModuleRule(rule: tree.UseRule | tree.ForwardRule, out: OutlineBuilder): void {
  const { url, span, configuration } = rule;
  const head = headOf(rule, configuration[0]?.span.start ?? span.end);
  if (rule.kind === 'use') {
    const match = afterUrl.exec(head);
    out.declareUse(url, rule.namespace, span.start + (match?.[0].length ?? 0), match?.[2] !== undefined, span);
  } else {
    const { prefix, shown, hidden } = rule;
    out.outline.forwards.push({ url, prefix, shown, hidden, start: span.start });
    for (const { index, 0: before, 1: sigil } of head.matchAll(listedName)) {
      // A name without `$` stands for the function and for the mixin.
      out.mention(sigil ? 'variable' : 'function', span.start + index + before.length, shown ? 'shown' : 'hidden', {
        url,
      });
    }
  }
  for (const variable of configuration) {
    out.mention('variable', variable.span.start + 1, 'configuration', { url });
    readExpression(variable.value, out);
  }
}
