import { type BuiltinModuleDefinition, builtin, type CallContext, globalAlias } from '../evaluate/builtin';
import type { ComplexSelector } from '../selector/complex-selector';
import { rewriteList } from '../selector/extension/rewrite-list';
import { selectorText } from '../selector/from-value';
import { nestWithin } from '../selector/nest';
import { parseCompoundSelector, parseSelectorList, type SelectorParseOptions } from '../selector/parse';
import { SelectorList } from '../selector/selector-list';
import { prefixedSelector } from '../selector/simple-selector';
import { WorkBudget } from '../selector/size';
import { listCovers } from '../selector/superselector';
import { unifyLists } from '../selector/unify';
import { isRemoved } from '../source/deprecations';
import { follows } from '../source/edition';
import { SassError, ScriptError } from '../source/errors';
import { drawExcerpt } from '../source/excerpt';
import { formatTrace } from '../source/format-message';
import { SourceFile } from '../source/source-file';
import { SassList } from '../value/list';
import { sassBoolean, sassNull } from '../value/singletons';
import { SassString } from '../value/string';
import type { Value } from '../value/value';

const nest = builtin('nest($selectors...)', function (selectors) {
  let result: SelectorList | undefined;
  for (const value of atLeastOne(selectors)) {
    const child = parseArgument(this, parseSelectorList, value, undefined, true);
    result = nestWithin(child, result, { edition: this.edition });
  }
  return (result as SelectorList).toValue();
});

const append = builtin('append($selectors...)', function (selectors) {
  let result: SelectorList | undefined;
  for (const value of atLeastOne(selectors)) {
    const child = parseArgument(this, parseSelectorList, value);
    const parent = result;
    const suffixes = parent && new SelectorList(child.complexes.map((complex) => asSuffix(complex, parent)));
    result = suffixes ? nestWithin(suffixes, parent, { edition: this.edition }) : child;
  }
  return (result as SelectorList).toValue();
});

const extend = builtin('extend($selector, $extendee, $extender)', function (selector, extendee, extender) {
  return rewriteList(
    validArgument(this, selector, 'selector', true),
    validArgument(this, extendee, 'extendee'),
    validArgument(this, extender, 'extender'),
    'all',
    this.edition,
  ).toValue();
});

const replace = builtin('replace($selector, $original, $replacement)', function (selector, original, replacement) {
  return rewriteList(
    validArgument(this, selector, 'selector', true),
    validArgument(this, original, 'original'),
    validArgument(this, replacement, 'replacement'),
    'replace',
    this.edition,
  ).toValue();
});

const unify = builtin('unify($selector1, $selector2)', function (selector1, selector2) {
  const first = validArgument(this, selector1, 'selector1', true);
  const second = validArgument(this, selector2, 'selector2', true);
  return unifyLists(first, second, newBudget(), this.edition)?.toValue() ?? sassNull;
});

const isSuperselector = builtin('is-superselector($super, $sub)', function (wide, narrow) {
  return sassBoolean(listCovers(validArgument(this, wide, 'super'), validArgument(this, narrow, 'sub'), newBudget()));
});

const simpleSelectors = builtin('simple-selectors($selector)', function (selector) {
  const simples = parseArgument(this, parseCompoundSelector, selector, 'selector');
  return new SassList(
    simples.map((simple) => new SassString(simple.text, false)),
    'comma',
  );
});

const parse = builtin('parse($selector)', function (selector) {
  return parseArgument(this, parseSelectorList, selector, 'selector').toValue();
});

export const selectorModule: BuiltinModuleDefinition = {
  functions: [isSuperselector, simpleSelectors, parse, nest, append, extend, replace, unify],
  globals: [
    ...[isSuperselector, simpleSelectors].map((member) => globalAlias('selector', member)),
    ...[parse, nest, append, extend, replace, unify].map((member) =>
      globalAlias('selector', member, `selector-${member.name}`),
    ),
  ],
};

function newBudget(): WorkBudget {
  return new WorkBudget('this function');
}

function atLeastOne(selectors: Value): readonly Value[] {
  if (selectors.listLength === 0) throw new ScriptError('At least one selector must be passed.', 'selectors');
  return selectors.asList;
}

/** `complex` with a `&` in front, which takes a type selector as its suffix. */
function asSuffix(complex: ComplexSelector, parent: SelectorList): ComplexSelector {
  const first = complex.leading === '' ? complex.compounds[0] : undefined;
  const head = first?.simples[0];
  if (!first || !head || head.kind === 'universal' || (head.kind === 'type' && head.namespace !== undefined)) {
    throw new ScriptError(`Can't append ${complex.text} to ${parent.text}.`);
  }
  const suffix = head.kind === 'type' ? head.text : '';
  const simples = first.simples.toSpliced(
    0,
    suffix === '' ? 0 : 1,
    prefixedSelector('parent', `&${suffix}`, head.span),
  );
  return complex.withCompounds(complex.compounds.with(0, first.withSimples(simples)));
}

function parseArgument<Tree>(
  context: CallContext,
  parser: (file: SourceFile, options: SelectorParseOptions) => Tree,
  value: Value,
  name?: string,
  allowParent = false,
): Tree {
  const file = new SourceFile(selectorText(value, name));
  const edition = context.edition;
  try {
    return parser(file, { allowParent, edition, deprecate: (id, message) => context.deprecate(id, message) });
  } catch (error) {
    if (!(error instanceof SassError)) throw error;
    if (follows('selector-argument-errors', edition)) throw new ScriptError(error.message, name).at(error.span);
    const trace = formatTrace([{ span: error.span, member: 'root stylesheet' }]).trimEnd();
    throw new ScriptError(`${error.message}\n${drawExcerpt(error.span, undefined, [], {})}\n  ${trace}`, name);
  }
}

/** An argument whose combinators must be valid CSS, except that edition 2 lets some start with one. */
function validArgument(context: CallContext, value: Value, name: string, mayLead = false): SelectorList {
  const list = parseArgument(context, parseSelectorList, value, name);
  if (!list.isBogus) return list;
  if (!isRemoved('bogus-combinators', context.edition)) {
    context.deprecate('bogus-combinators', `$${name}: ${list.text} is not valid CSS, and is an error in edition 2.`);
    return list;
  }
  const invalid = list.complexes.find((each) => (mayLead ? each.isBogusOtherThanLeadingCombinator : each.isBogus));
  if (invalid === undefined) return list;
  const message = "Selectors that aren't valid on their own aren't allowed in this function.";
  throw new ScriptError(message, name).at(invalid.span);
}
