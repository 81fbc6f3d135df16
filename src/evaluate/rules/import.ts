import { CssImport, type CssNode, CssRoot } from '../../css/nodes';
import type { LoadedStylesheet } from '../../load/loaded-stylesheet';
import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { ImportRule, PlainImport, SassImport } from '../../syntax/tree/statements';
import { prepareText } from '../expressions/interpolation';
import type { Frame, Step } from '../frame';
import { tableAt, visibleVariables } from '../locals';
import { Configuration, ConfiguredValue } from '../modules/configuration';
import { Environment } from '../modules/environment';
import { findStylesheet, upstreamCss } from '../modules/load-module';
import { overlay, subtract } from '../modules/members';
import { copyModuleCss } from '../output/copy-css';
import type { CssBuilder } from '../output/css-builder';
import { ModuleCss } from '../output/module-css';
import { Program } from '../program';
import { loadsModules, type Scope } from '../scope';

export function prepareImport({ imports }: ImportRule, scope: Scope): Step {
  const steps = imports.map((each) =>
    each.kind === 'sass-import' ? prepareSassImport(each, scope) : preparePlainImport(each, scope),
  );
  return (frame) => {
    for (const step of steps) step(frame);
    return undefined;
  };
}

function preparePlainImport({ url, modifiers, span }: PlainImport, scope: Scope): Step {
  const evaluateUrl = prepareText(url, scope, 'css');
  const evaluateModifiers = modifiers && prepareText(modifiers, scope, 'css');
  return (frame) => {
    frame.run.css.addLeaf(new CssImport(evaluateUrl(frame), url.span, evaluateModifiers?.(frame), span));
    return undefined;
  };
}

function prepareSassImport({ url, span }: SassImport, scope: Scope): Step {
  // A nested import sees the locals around it, so its code is prepared for this place alone.
  const nestedPrograms = scope.isTopLevel ? undefined : new WeakMap<LoadedStylesheet, Program>();
  return (frame) => {
    const { run } = frame;
    const source = findStylesheet(url, true, '@import', frame, { span, scope });
    if (run.active.has(source.url)) {
      const original = run.active.get(source.url);
      const details = original && { label: 'new load', secondary: [{ span: original, label: 'original load' }] };
      throw new SassError('This file is already being loaded.', span, details);
    }
    run.recorder?.imported({ url, from: scope.source, source });

    const program =
      nestedPrograms === undefined
        ? Program.of(source, run)
        : (nestedPrograms.get(source) ?? new Program(scope.nestedImport(source)));
    nestedPrograms?.set(source, program);
    run.active.set(source.url, span);
    if (loadsModules(source.stylesheet)) {
      importWithModules(program, source, frame, scope, span);
    } else program.run(program.frame(run, frame.env, '@import', span, frame));
    run.active.delete(source.url);
    return undefined;
  };
}

/** The stylesheet shares the importer's members but has namespaces of its own. */
function importWithModules(program: Program, source: LoadedStylesheet, frame: Frame, scope: Scope, span: Span): void {
  const { run } = frame;
  const { css, configuration } = run;
  const { children } = source.stylesheet;
  const env = new Environment(frame.env.globals);
  const inner = program.frame(run, env, '@import', span, frame);
  if (children.some(({ kind }) => kind === 'forward')) run.configuration = implicitConfiguration(frame, scope, span);

  const loadsCss = children.some(
    (rule) => (rule.kind === 'use' || rule.kind === 'forward') && !rule.url.startsWith('sass:'),
  );
  if (!loadsCss) program.run(inner);
  else {
    // The CSS of its modules comes first, so its own is set aside until theirs has been copied in.
    const { root, parent, commentsBefore } = css;
    const own = new CssRoot();
    css.root = own;
    css.parent = own;
    css.commentsBefore = undefined;
    program.run(inner);
    css.root = root;
    css.parent = parent;
    css.commentsBefore = commentsBefore;
    try {
      copyModuleCss(new ModuleCss([], [], false, upstreamCss(inner), undefined), inner, scope.edition);
    } catch (error) {
      throw inner.traced(error, span);
    }
    for (const node of own.takeChildren()) adopt(node, css);
  }
  run.configuration = configuration;

  const forwarded = env.forwards.table;
  if (forwarded === undefined) return;
  if (scope.isTopLevel) frame.env.importForwards(run, env.forwards, span);
  else {
    const table = tableAt(frame, scope.table());
    overlay(table.forwarded, forwarded);
    subtract(table.own, forwarded);
  }
}

/** An import configures what it forwards with every variable in sight. */
function implicitConfiguration(frame: Frame, scope: Scope, span: Span): Configuration {
  const values = new Map<string, ConfiguredValue>();
  for (const [name, value, origin] of visibleVariables(frame, scope)) {
    values.set(name, new ConfiguredValue(value, origin ?? span, undefined));
  }
  return new Configuration(values, undefined);
}

/** Moves a finished top-level node of the imported stylesheet to the place of the import. */
function adopt(node: CssNode, css: CssBuilder): void {
  if (!('children' in node) || (node.kind === 'at-rule' && node.isChildless)) css.parent.children.push(node);
  else if (node.kind === 'media-rule' && css.media !== undefined && css.media.mergesWith(node.queries)) {
    css.bubble(node, 'every media rule');
  } else css.bubble(node);
}
