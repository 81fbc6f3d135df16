import type { ForwardRule } from '../../syntax/tree/statements';
import { sassNull } from '../../value/singletons';
import type { Frame, Step } from '../frame';
import { Configuration, ConfiguredValue } from '../modules/configuration';
import { loadModule } from '../modules/load-module';
import type { Scope } from '../scope';
import { notConfigurable, prepareConfiguredValue } from './use';

export function prepareForward(rule: ForwardRule, scope: Scope): Step {
  const { url, span } = rule;
  const variables = rule.configuration.map((variable) => prepareConfiguredValue(variable, scope));

  const configure = (inherited: Configuration, frame: Frame): Configuration => {
    const values = new Map(inherited.values);
    rule.configuration.forEach(({ name, isDefault }, i) => {
      const given = isDefault ? inherited.take(name, frame.run) : undefined;
      const isGiven = given !== undefined && given.value !== sassNull;
      values.set(name, isGiven ? new ConfiguredValue(given.value, given.origin, given.span) : variables[i](frame));
    });
    const isImplicit = inherited.source === undefined && inherited.hasUnused;
    return new Configuration(values, isImplicit ? undefined : { span });
  };

  return (frame) => {
    const inherited = frame.run.configuration.through(rule);
    const configuration = variables.length === 0 ? inherited : configure(inherited, frame);
    const module = loadModule(url, configuration, '@forward', frame, { span, scope });
    frame.env.forward(module, rule);
    if (configuration.source === undefined) return undefined;
    // What this rule merely passes on may still be used further down the file.
    for (const { name } of rule.configuration) {
      const configured = configuration.values.get(name) as ConfiguredValue;
      if (!configured.isUsed) throw notConfigurable(configured);
    }
    return undefined;
  };
}
