import type { LoadedStylesheet, Origin } from '../../load/loaded-stylesheet';
import { SassError, ScriptError } from '../../source/errors';
import type { LabelledSpan, Span } from '../../source/span';
import type { Site } from '../calls/builtin-call';
import type { Evaluation, LoadedModule } from '../evaluation';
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
  const configured = configuration.unused().map(([name]) => name);
  if (known !== undefined && isReconfigured(known, configuration.source, configured)) {
    throw alreadyLoaded(
      known,
      isRule ? 'This module' : run.services.loader.paths.prettyUrl(key),
      span,
      configuration.source?.span,
    );
  }

  const module = known?.module ?? obtain(source, configuration, member, frame, span);
  if (known === undefined) run.modules.set(key, { module, configuredBy: configuration.source, span });
  const { css } = run;
  const orderMatters = isRule && css.root.children.length > 0 && module.css?.isAnywhere === true;
  if (orderMatters && known === undefined) css.placeCommentsBefore(module);
  run.journal?.noteModule(
    {
      url,
      from: scope.source,
      source,
      module,
      member,
      configuredBy: configuration.source,
      configured,
      wasFirst: known === undefined,
      orderMatters,
      dropsComments: run.dropsComments,
    },
    frame,
    span,
  );
  return module;
}

/** Whether a configuration comes too late to have the effect that it would have had. */
export function isReconfigured(
  known: LoadedModule,
  source: ConfigurationSource | undefined,
  names: readonly string[],
): boolean {
  return (
    source !== undefined && source !== known.configuredBy && names.some((name) => known.module.isConfigurable(name))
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
  run.effects++;
  const origin = originOf(scope.source, run);
  let source: LoadedStylesheet | undefined;
  try {
    source = run.services.loader.load(url, origin, forImport);
  } catch (error) {
    throw error instanceof ScriptError ? error.at(span) : frame.inside(member, span).traced(error, span);
  }
  if (source === undefined) throw new SassError("Can't find stylesheet to import.", span);
  if (run.services.loader.isImplicitLoad(url, origin, source)) {
    const message = 'Loading from the working directory without a load path is deprecated.\nAdd it with --load-path.';
    run.warn(frame.inside(member, span), scope.source, 'fs-importer-cwd', message, span);
  }
  return source;
}

/** Code that an earlier entry file shares with this one loads as this one does. */
export function originOf(source: LoadedStylesheet, run: Evaluation): Origin {
  return run.services.locator.isEntry(source.stylesheet.file) ? run.services.entry : source;
}

function obtain(
  source: LoadedStylesheet,
  configuration: Configuration,
  member: string,
  caller: Frame,
  span: Span,
): Module {
  const { run } = caller;
  const reused = run.journal?.reuseModule(source, configuration, { member, span, caller }, run);
  if (reused !== undefined) return reused;

  const { css: outerCss, configuration: outerConfiguration } = run;
  const env = new Environment(new Globals());
  const program = Program.of(source, run);
  const frame = program.frame(run, env, member, span, caller);
  frame.checkDepth();
  run.css = new CssBuilder();
  run.configuration = configuration;
  run.active.set(source.url, span);
  run.journal?.begin(source, configuration, frame);
  program.run(frame);
  const module = new Module(source.url as string, env.globals, env.forwards, finishedCss(frame));
  env.globals.isSealed = true;
  run.journal?.endModule(module);
  run.active.delete(source.url);
  run.css = outerCss;
  run.configuration = outerConfiguration;
  return module;
}

/** The CSS of the module whose top level has just run in `frame`. */
export function finishedCss({ run: { css }, env }: Frame): ModuleCss {
  return new ModuleCss(css.root.children, css.events, css.extendCount > 0, env.upstream, css.commentsBefore);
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
