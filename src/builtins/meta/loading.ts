import { builtin, type CallContext } from '../../evaluate/builtin';
import { evaluatorOf, type Site } from '../../evaluate/calls/builtin-call';
import { blameCaller } from '../../evaluate/calls/run-body';
import type { Frame } from '../../evaluate/frame';
import { Configuration, ConfiguredValue } from '../../evaluate/modules/configuration';
import { type LoadingMember, loadModule } from '../../evaluate/modules/load-module';
import type { Module } from '../../evaluate/modules/module';
import { copyModuleCss } from '../../evaluate/output/copy-css';
import { isRemoved } from '../../source/deprecations';
import { SassError, ScriptError } from '../../source/errors';
import type { Span } from '../../source/span';
import { isPrivateName } from '../../syntax/member-names';
import { SassModule } from '../../value/first-class';
import { sassNull } from '../../value/singletons';
import type { Value } from '../../value/value';
import { moduleIn, nameIn } from './members';

export const load = builtin('load($url, $with: null)', function (url, variables) {
  const { frame, site } = evaluatorOf(this);
  const { dropsComments } = frame.run;
  frame.run.dropsComments = true;
  try {
    return new SassModule(loadWith(this, 'load()', url, variables, () => {}));
  } catch (error) {
    throw blameCaller(error, site.span);
  } finally {
    frame.run.dropsComments = dropsComments;
  }
});

export const loadCss = builtin('load-css($url, $with: null)', function (url, variables) {
  const { frame, site } = evaluatorOf(this);
  loadWith(this, 'load-css()', url, variables, (module) =>
    includeCss(module, frame.inside('load-css()', site.span), site),
  );
  return sassNull;
});

export const css = builtin('css($module)', function (module) {
  const { frame, site } = evaluatorOf(this);
  includeCss(moduleIn(this, module), frame.inside('css()', site.span), site);
  return sassNull;
});

function includeCss(module: Module, frame: Frame, { span, scope }: Site): void {
  try {
    const css = frame.run.read(module.css);
    if (css !== undefined) copyModuleCss(css, frame, scope.edition);
  } catch (error) {
    throw frame.traced(error, span);
  }
}

/** `use` sees the module before a variable that it did not take counts as an error. */
function loadWith(
  context: CallContext,
  member: LoadingMember,
  url: Value,
  variables: Value,
  use: (module: Module) => void,
): Module {
  const { frame, site } = evaluatorOf(context);
  const { text } = url.assertString('url');
  const configuration = variables === sassNull ? Configuration.empty : configurationOf(context, variables, site.span);
  const module = loadModule(text, configuration, member, frame, site);
  use(module);
  for (const [name] of configuration.unused()) {
    throw new SassError(`$${name} was not declared with !default in the @used module.`, site.span);
  }
  return module;
}

function configurationOf(context: CallContext, variables: Value, span: Span): Configuration {
  const map = variables.assertMap('with');
  const values = new Map<string, ConfiguredValue>();
  let firstPrivate: string | undefined;
  for (let i = 0; i < map.size; i++) {
    const key = map.keyAt(i).assertString('with key');
    const name = nameIn(context, key);
    if (values.has(name)) throw new ScriptError(`The variable $${key.text} was configured twice.`);
    if (isPrivateName(name) && firstPrivate === undefined) {
      firstPrivate = name;
      if (isRemoved('with-private', context.edition))
        throw new ScriptError(`Private variable $${name} can't be configured.`);
      context.deprecate(
        'with-private',
        `Configuring a private variable such as $${key.text} is deprecated, and an error in Sass 2.`,
      );
    }
    values.set(name, new ConfiguredValue(map.valueAt(i), span, span));
  }
  return new Configuration(values, { span });
}
