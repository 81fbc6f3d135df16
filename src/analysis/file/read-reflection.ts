// The names that `sass:meta` takes as strings.
import { memberName } from '../../syntax/member-names';
import type { ArgumentList } from '../../syntax/tree/callables';
import type { Expression } from '../../syntax/tree/expressions';
import type { ComputedName, MemberKind, Occurrence } from './outline';
import type { OutlineBuilder } from './outline-builder';

/** For each function that finds one member: its kind, and the position of `$module`. */
const finders = new Map<string, readonly [MemberKind, number]>([
  ['get-function', ['function', 2]],
  ['get-mixin', ['mixin', 1]],
  ['function-exists', ['function', 1]],
  ['mixin-exists', ['mixin', 1]],
  ['variable-exists', ['variable', 1]],
  ['global-variable-exists', ['variable', 1]],
]);
const listers = new Map<string, MemberKind>([
  ['module-variables', 'variable'],
  ['module-functions', 'function'],
  ['module-mixins', 'mixin'],
]);
const others = new Set(['call', 'apply', 'load-css', 'load']);

/**
 * Notes what `called` refers to, if it is a member of `sass:meta`. The occurrences in its arguments start at
 * `firstInside`. For `call()` and `apply()`, gives the callable that gets the keywords, if that is known.
 */
export function readReflection(
  called: Occurrence,
  args: ArgumentList,
  firstInside: number,
  out: OutlineBuilder,
): Occurrence | undefined {
  const { name } = called;
  if (!(finders.has(name) || listers.has(name) || others.has(name)) || !isFromMeta(called, out)) return undefined;
  const argument = (position: number, keyword: string): Expression | undefined =>
    args.positional[position] ?? args.named.find((each) => each.name === keyword)?.value;
  const compute = (
    kind: ComputedName['kind'],
    from: Expression | undefined,
    where?: Pick<ComputedName, 'namespace' | 'url'>,
  ): void => {
    out.outline.computedNames.push({ kind, start: called.start, ...knownEndsOf(from), ...where });
  };

  const finder = finders.get(name);
  const listed = listers.get(name);
  if (finder !== undefined) {
    const [kind, modulePosition] = finder;
    const wanted = argument(0, 'name');
    const module = argument(modulePosition, 'module');
    const namespace = mentionLiteral(module, (start) => out.mention('namespace', start))?.name;
    const isModuleKnown = namespace !== undefined || module === undefined || module.kind === 'null';
    const member = isModuleKnown
      ? mentionLiteral(wanted, (start) => out.mention(kind, start, 'use', { namespace }))
      : undefined;
    if (member === undefined) compute(kind, wanted, { namespace });
    else if (name === 'global-variable-exists') member.definition = undefined;
  } else if (listed !== undefined) {
    compute(listed, undefined, {
      namespace: mentionLiteral(argument(0, 'module'), (start) => out.mention('namespace', start))?.name,
    });
  } else if (name === 'call' || name === 'apply') {
    const target = argument(0, name === 'call' ? 'function' : 'mixin');
    if (target?.kind === 'function' && /^get-(?:function|mixin)$/.test(target.name)) {
      const { start, end } = target.arguments.span;
      return out.outline.occurrences
        .slice(firstInside)
        .findLast((each) => each.kind === called.kind && each.start > start && each.end < end);
    }
    if (name === 'apply') return undefined;
    const named = mentionLiteral(target, (start) => out.mention('function', start));
    if (named === undefined) compute(isPutTogether(target, out) ? 'function' : 'called', target);
    return named;
  } else {
    const location = argument(0, 'url');
    const url = location?.kind === 'string' ? location.text.plain : undefined;
    if (url === undefined) compute('url', location);
    const configuration = argument(1, 'with');
    for (const key of configuration?.kind === 'map'
      ? configuration.entries.map((each) => each.key)
      : configuration
        ? [undefined]
        : []) {
      const mention = (start: number): Occurrence => out.mention('variable', start, 'configuration', { url });
      if (url === undefined || mentionLiteral(key, mention) === undefined) compute('variable', key, { url });
    }
  }
  return undefined;
}

function isFromMeta({ namespace, name }: Occurrence, out: OutlineBuilder): boolean {
  const use = out.outline.uses.find((each) => each.url === 'sass:meta' && each.namespace?.name === namespace);
  // A file that is imported may rely on its importer's `@use`.
  return use !== undefined || (namespace === undefined ? name !== 'apply' && name !== 'load' : namespace === 'meta');
}

function mentionLiteral(
  expression: Expression | undefined,
  mention: (start: number) => Occurrence,
): Occurrence | undefined {
  if (expression?.kind !== 'string' || !/^[\w\u0080-\uffff-]+$/.test(expression.text.plain ?? '')) return undefined;
  return mention(expression.span.start + (expression.quoted ? 1 : 0));
}

/** Whether the value is text that is made of parts, here or in the variable's declaration. */
function isPutTogether(expression: Expression | undefined, out: OutlineBuilder): boolean {
  if (expression?.kind !== 'variable') return expression?.kind === 'string' || expression?.kind === 'binary';
  const declaration = out.outline.definitions.findLast(
    ({ kind, name }) => kind === 'variable' && name === expression.name,
  );
  return declaration !== undefined && /#\{|\+/.test(out.sheet.slice(declaration.statement));
}

function knownEndsOf(expression: Expression | undefined): Pick<ComputedName, 'leading' | 'trailing'> {
  const textOf = (part: string | Expression | undefined): string => (typeof part === 'string' ? memberName(part) : '');
  if (expression?.kind === 'string') {
    const { plain, parts } = expression.text;
    return { leading: textOf(plain ?? parts[0]), trailing: textOf(plain ?? parts.at(-1)) };
  }
  if (expression?.kind !== 'binary' || expression.operator !== '+') return { leading: '', trailing: '' };
  return { leading: knownEndsOf(expression.left).leading, trailing: knownEndsOf(expression.right).trailing };
}
