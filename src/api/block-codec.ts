import type { MessageInitShape } from '@bufbuild/protobuf';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import { ScriptError } from '../source/errors';
import { describe } from './describe';
import type { Block, Statement, ValueLike } from './statements';
import { SassNumber } from './value/number';
import { SassString } from './value/string';
import { checkValue, type Value } from './value/value';
import type { ValueCodec } from './value-codec';

type BlockInit = MessageInitShape<typeof wire.BlockSchema>;
type StatementInit = MessageInitShape<typeof wire.StatementSchema>;

/** What a mixin returned, as a message. Throws `ScriptError` for anything that is no statement. */
export function blockToWire(block: Block, codec: ValueCodec): BlockInit {
  return { statements: flatten(block).map((statement) => ({ kind: statementToWire(statement, codec) })) };
}

function flatten(block: Block): Statement[] {
  if (Array.isArray(block)) return block.flatMap(flatten);
  return block ? [block as Statement] : [];
}

function statementToWire(statement: Statement, codec: ValueCodec): StatementInit['kind'] {
  const optionalBlock = (block: Block): BlockInit | undefined =>
    block === undefined ? undefined : blockToWire(block, codec);
  switch (statement.kind) {
    case 'declaration': {
      const value = codec.toWire(asValue(statement.value));
      return { case: 'declaration', value: { name: checkText(statement.name), value } };
    }
    case 'rule': {
      const body = blockToWire(statement.body, codec);
      return { case: 'styleRule', value: { selector: checkText(statement.selector), body } };
    }
    case 'at-rule': {
      const { name, params, body } = statement;
      return { case: 'atRule', value: { name: checkText(name), params: checkText(params), body: optionalBlock(body) } };
    }
    case 'comment':
      return { case: 'comment', value: checkText(statement.text) };
    case 'include': {
      const keywords = Object.entries(statement.keywords ?? {});
      const value = {
        mixin: codec.toWire(checkValue(statement.mixin).assertMixin()),
        arguments: statement.arguments?.map((argument) => codec.toWire(asValue(argument))),
        keywords: Object.fromEntries(keywords.map(([name, argument]) => [name, codec.toWire(asValue(argument))])),
        content: optionalBlock(statement.content),
      };
      return { case: 'include', value };
    }
    default:
      throw new ScriptError(`A mixin must return statements, not ${describe(statement)}.`);
  }
}

function asValue(value: ValueLike): Value {
  if (typeof value === 'string') return new SassString(value, { quotes: false });
  return typeof value === 'number' ? new SassNumber(value) : checkValue(value);
}

function checkText(text: unknown): string {
  if (typeof text === 'string') return text;
  throw new ScriptError(`The text of a statement must be a string, was ${describe(text)}.`);
}
