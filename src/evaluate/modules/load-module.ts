import type { LoadedStylesheet } from '../../load/loaded-stylesheet';
import { SassError, ScriptError } from '../../source/errors';
import type { LabelledSpan, Span } from '../../source/span';
import type { Site } from '../calls/builtin-call';
import type { LoadedModule } from '../evaluation';
import type { Frame } from '../frame';
import { CssBuilder } from '../output/css-builder';
import { ModuleCss } from '../output/module-css';
import { Program } from '../program';
import type { Configuration, ConfigurationSource } from './configuration';
import { Environment } from './environment';
import { Globals } from './globals';
import { Module } from './module';

/** What loads a module, as a stack trace names it. */
export type LoadingMember = '@use' | '@forward' | 'load-css()' | 'load()';

/** The module at `url`, which is evaluated unless this compilation has loaded it or an earlier one's can serve. */
export function loadModule(
  url: string,
  configuration: Configuration,
  member: LoadingMember,
  frame: Frame,
  site: Site,
): Module {
  const { run } = frame;
  const { span, scope } = site;
  const isRule = member.startsWith('@');
  const builtin = run.services.library.builtins.module(url, scope.edition);
  if (builtin !== undefined) {
    // What a `@forward` merely passes on is no attempt to configure it.
    if (configuration.source?.span !== span) return builtin;
    const which = isRule ? 'Built-in modules' : `Built-in module ${url}`;
    throw new SassError(`${which} can't be configured.`, span);
  }

  const source = findStylesheet(url, false, member, frame, site);
  const key = source.url as string;
  if (run.active.has(key))
    throw moduleLoop(run.active.get(key), isRule ? 'this module' : run.services.loader.paths.prettyUrl(key), span);
  const known = run.modules.get(key);
  if (known !== undefined && isReconfigured(known, configuration.source, configuration)) {
    throw alreadyLoaded(
      known,
      isRule ? 'This module' : run.services.loader.paths.prettyUrl(key),
      span,
      configuration.source?.span,
    );
  }

  const { recorder, css } = run;
  recorder?.startLoad(configuration);
  const wasFirst = known === undefined;
  const configuredBy = configuration.source;
  const module =
    known?.module ??
    recorder?.reuseModule(source, configuration, { member, span, caller: frame }) ??
    evaluateModule(source, configuration, member, frame, span);
  if (wasFirst) run.modules.set(key, { module, configuredBy, span });
  const followsComments = isRule && css.root.children.length > 0;
  recorder?.finishLoad(
    { url, from: scope.source, source, module, member, configuredBy, wasFirst, followsComments },
    frame,
    span,
  );
  const following = wasFirst && followsComments ? run.read(module.css) : undefined;
  if (following !== undefined) css.placeCommentsBefore(following);
  return module;
}

/** Whether a configuration comes too late to have the effect that it would have had. */
export function isReconfigured(
  known: LoadedModule,
  source: ConfigurationSource | undefined,
  offered: Pick<Configuration, 'unused'>,
): boolean {
  return (
    source !== undefined &&
    source !== known.configuredBy &&
    offered.unused().some(([name]) => known.module.isConfigurable(name))
  );
}

export function findStylesheet(
  url: string,
  forImport: boolean,
  member: string,
  frame: Frame,
  { span, scope }: Site,
): LoadedStylesheet {
  const { run } = frame;
  run.markContextual();
  const origin = run.services.locator.originOf(scope.source);
  let source: LoadedStylesheet | undefined;
  try {
    source = run.services.loader.load(url, origin, forImport);
  } catch (error) {
    throw error instanceof ScriptError ? error.at(span) : frame.inside(member, span).traced(error, span);
  }
  if (source === undefined) throw new SassError("Can't find stylesheet to import.", span);
  if (run.services.loader.isImplicitLoad(url, origin, source)) {
    const message = 'Loading from the working directory without a load path is deprecated.\nAdd it with --load-path.';
    // Whether this is said depends on the entry file.
    run.markUnrepeatable();
    run.warn(frame.inside(member, span), scope.source, 'fs-importer-cwd', message, span);
  }
  return source;
}

function evaluateModule(
  source: LoadedStylesheet,
  configuration: Configuration,
  member: string,
  caller: Frame,
  span: Span,
): Module {
  const { run } = caller;
  const { css: outerCss, configuration: outerConfiguration } = run;
  run.css = new CssBuilder();
  run.configuration = configuration;
  const globals = run.recorder?.startModule(source) ?? new Globals();
  const env = new Environment(globals);
  const program = Program.of(source, run);
  const frame = program.frame(run, env, member, span, caller);
  frame.checkDepth();
  run.active.set(source.url, span);
  program.run(frame);
  const css = finishedCss(frame);
  if (css.isAnywhere) run.write(globals.css, css, span);
  globals.isSealed = true;
  const evaluated = new Module(source.url as string, globals, env.forwards);
  const module = run.recorder?.finishModule(evaluated) ?? evaluated;
  run.active.delete(source.url);
  run.css = outerCss;
  run.configuration = outerConfiguration;
  return module;
}

/** The CSS of the module whose top level has just run in `frame`. */
export function finishedCss(frame: Frame): ModuleCss {
  const { root, events, extendCount, commentsBefore } = frame.run.css;
  return new ModuleCss(root.takeChildren(), events, extendCount > 0, upstreamCss(frame), commentsBefore);
}

/** The CSS of the modules that the stylesheet running in `frame` uses or forwards, each once. */
export function upstreamCss({ run, env }: Frame): ModuleCss[] {
  const withCss: ModuleCss[] = [];
  for (const module of env.upstream) {
    const css = run.read(module.css);
    if (css !== undefined) withCss.push(css);
  }
  return withCss.length > 1 ? [...new Set(withCss)] : withCss;
}

function moduleLoop(original: Span | undefined, which: string, span: Span): SassError {
  const details = original && { label: 'new load', secondary: [{ span: original, label: 'original load' }] };
  return new SassError(`Module loop: ${which} is already being loaded.`, span, details);
}

function alreadyLoaded(known: LoadedModule, which: string, span: Span, configuredAt: Span | undefined): SassError {
  const secondary: LabelledSpan[] = [{ span: known.span, label: 'original load' }];
  if (configuredAt !== undefined && configuredAt !== span)
    secondary.push({ span: configuredAt, label: 'configuration' });
  return new SassError(`${which} was already loaded, so it can't be configured using "with".`, span, {
    label: 'new load',
    secondary,
  });
}
