import { SassError } from '../../source/errors';
import type { ConfiguredVariable, UseRule } from '../../syntax/tree/statements';
import { prepareWithoutSlash } from '../expressions/slash';
import { prepareOrigin } from '../expressions/variable';
import type { Frame, Step } from '../frame';
import { Configuration, ConfiguredValue } from '../modules/configuration';
import { loadModule } from '../modules/load-module';
import type { Scope } from '../scope';

export function prepareUse(rule: UseRule, scope: Scope): Step {
  const { url, namespace, span } = rule;
  const variables = rule.configuration.map((variable) => prepareConfiguredValue(variable, scope));
  return (frame) => {
    const configuration =
      variables.length === 0
        ? Configuration.empty
        : new Configuration(new Map(rule.configuration.map(({ name }, i) => [name, variables[i](frame)])), { span });
    const module = loadModule(url, configuration, '@use', frame, { span, scope });
    frame.env.use(frame.run, module, namespace, span);
    for (const [, configured] of configuration.unused()) throw notConfigurable(configured);
    return undefined;
  };
}

export function prepareConfiguredValue(
  { value, span }: ConfiguredVariable,
  scope: Scope,
): (frame: Frame) => ConfiguredValue {
  const evaluate = prepareWithoutSlash(value, scope);
  const origin = prepareOrigin(value, scope);
  return (frame) => new ConfiguredValue(evaluate(frame), origin(frame), span);
}

export function notConfigurable(configured: ConfiguredValue): SassError {
  return new SassError(
    'This variable was not declared with !default in the @used module.',
    configured.span ?? configured.origin,
  );
}
