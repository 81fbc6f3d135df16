import type { HostStatement } from '../evaluate/host';
import type * as wire from './generated/embedded_sass_pb';
import type { ValueCodec } from './values';
import { ProtocolViolation } from './violation';

/** A host mixin's answer. The evaluator checks the text in it. */
export function blockFromWire(block: wire.Block | undefined, values: ValueCodec): HostStatement[] {
  return block === undefined ? [] : block.statements.map((statement) => statementFromWire(statement, values));
}

function statementFromWire({ kind }: wire.Statement, values: ValueCodec): HostStatement {
  switch (kind.case) {
    case 'declaration':
      return { kind: 'declaration', name: kind.value.name, value: values.fromWire(kind.value.value) };
    case 'styleRule':
      return { kind: 'style-rule', selector: kind.value.selector, body: blockFromWire(kind.value.body, values) };
    case 'atRule': {
      const { name, params, body } = kind.value;
      return { kind: 'at-rule', name, params, body: body && blockFromWire(body, values) };
    }
    case 'comment':
      return { kind: 'comment', text: kind.value };
    case 'include': {
      const include = kind.value;
      return {
        kind: 'include',
        mixin: values.fromWire(include.mixin),
        arguments: include.arguments.map((argument) => values.fromWire(argument)),
        keywords: values.keywordsFromWire(include.keywords),
        content: include.content && blockFromWire(include.content, values),
      };
    }
    default:
      throw ProtocolViolation.missing('Statement.kind');
  }
}
