import { parseMediaQueries } from '../../css/media-query';
import { CssAtRule, CssComment, CssDeclaration, CssImport, CssKeyframeBlock, CssSupportsRule } from '../../css/nodes';
import { parseSelectorList } from '../../selector/parse';
import { ScriptError } from '../../source/errors';
import { SourceFile } from '../../source/source-file';
import { parseKeyframeSelectors } from '../../syntax/keyframe-selector';
import { toCss } from '../../value/format';
import { Arguments } from '../calls/arguments';
import { Body } from '../calls/body';
import type { Site } from '../calls/builtin-call';
import { type Callable, UserCallable } from '../calls/callable';
import type { Frame, Step } from '../frame';
import type { HostStatement } from '../host';
import { normalizeName } from '../modules/members';
import { Scope } from '../scope';
import { addAtRule } from './at-rule';
import { checkDeclarationAllowed, isWritten } from './declaration';
import { checkComment, checkContained, checkName } from './host-text';
import { checkAcceptsContent, includeMixin } from './include-mixin';
import { addMediaRule } from './media';
import { addKeyframeBlock, addStyleRule, checkStyleRuleAllowed } from './style-rule';
import { addSupportsRule } from './supports';

type Of<Kind extends HostStatement['kind']> = Extract<HostStatement, { kind: Kind }>;

/** Runs what a host mixin answered with, where its `@include` stands. */
export function runHostStatements(statements: readonly HostStatement[], frame: Frame, site: Site): undefined {
  for (const statement of statements) {
    switch (statement.kind) {
      case 'declaration':
        addDeclaration(statement, frame, site);
        break;
      case 'style-rule':
        addRule(statement, frame, site);
        break;
      case 'at-rule':
        addDirective(statement, frame, site);
        break;
      case 'comment':
        frame.run.css.addLeaf(new CssComment(checkComment(statement.text), site.span));
        break;
      case 'include':
        include(statement, frame, site);
        break;
    }
  }
}

function bodyOf(statements: readonly HostStatement[], site: Site): Step {
  return (frame) => runHostStatements(statements, frame, site);
}

function addDeclaration({ name: ownName, value }: Of<'declaration'>, { run: { css } }: Frame, { span }: Site): void {
  checkDeclarationAllowed(css, span);
  checkName(ownName, 'property name');
  const name = css.declarationName === undefined ? ownName : `${css.declarationName}-${ownName}`;
  if (!isWritten(name, value)) return;
  checkContained(toCss(value), 'declaration value', name.startsWith('--'));
  css.addLeaf(new CssDeclaration(name, span, value, span, span, false, span));
}

function addRule({ selector, body }: Of<'style-rule'>, frame: Frame, site: Site): void {
  const { span, scope } = site;
  const { css } = frame.run;
  checkStyleRuleAllowed(css, span);
  checkContained(selector, 'selector');
  const file = new SourceFile(selector.trim());
  if (css.inKeyframes)
    addKeyframeBlock(new CssKeyframeBlock(parseKeyframeSelectors(file), span, span), bodyOf(body, site), frame);
  else {
    const list = parseSelectorList(file, {
      allowParent: true,
      plainCss: false,
      edition: scope.edition,
      deprecate: (id, message) => frame.run.warn(frame, scope.source, id, message, span),
    });
    addStyleRule(list, span, span, false, bodyOf(body, site), frame, scope.edition);
  }
}

function addDirective({ name, params: written, body }: Of<'at-rule'>, frame: Frame, site: Site): void {
  const { span } = site;
  const params = written.trim();
  checkName(name, 'at-rule name');
  checkContained(params, 'at-rule parameter list');
  const children = bodyOf(body ?? [], site);
  if (name === 'media' || name === 'supports') {
    if (body === undefined) throw new ScriptError(`The host's @${name} rule has no body.`);
    if (name === 'media') addMediaRule(parseMediaQueries(new SourceFile(params)), span, children, frame);
    else addSupportsRule(new CssSupportsRule(params, span, span), children, frame);
  } else if (name === 'import' && body === undefined)
    frame.run.css.addLeaf(new CssImport(params, span, undefined, span));
  else addAtRule(new CssAtRule(name, span, params || undefined, span, body === undefined, span), children, frame);
}

function include(statement: Of<'include'>, frame: Frame, site: Site): void {
  const mixin = statement.mixin.assertMixin().target as Callable;
  const args = new Arguments(statement.arguments.slice());
  for (const [name, value] of statement.keywords) args.setNamed(normalizeName(name), value);
  if (statement.content !== undefined) checkAcceptsContent(mixin, site.span);
  includeMixin(mixin, args, statement.content && contentBlock(statement.content, frame, site), frame, site);
}

/** Statements cannot use arguments, so the block takes any and ignores them. */
function contentBlock(statements: readonly HostStatement[], frame: Frame, site: Site): UserCallable {
  const { span } = site;
  const parameters = { parameters: [], rest: 'ignored', span, spanWithName: span };
  const scope = Scope.topLevel(site.scope.source).callable('content');
  return new UserCallable(
    new Body('@content', parameters, () => bodyOf(statements, site), scope, false, span),
    frame.env,
    frame,
  );
}
