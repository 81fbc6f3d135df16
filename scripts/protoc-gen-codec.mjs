// A buf plugin that writes a reader and a writer for each message, on top of the library's BinaryReader and
// BinaryWriter and with the types of protoc-gen-es. src/protocol/messages.ts gives the reason.
import fs from 'node:fs';
import { create, createFileRegistry, fromBinary, ScalarType, toBinary } from '@bufbuild/protobuf';
import { nestedTypes } from '@bufbuild/protobuf/reflect';
import {
  CodeGeneratorRequestSchema,
  CodeGeneratorResponse_Feature,
  CodeGeneratorResponseSchema,
  FileDescriptorSetSchema,
} from '@bufbuild/protobuf/wkt';

const scalars = {
  [ScalarType.STRING]: { method: 'string', wireType: 2, zero: "''" },
  [ScalarType.BOOL]: { method: 'bool', wireType: 0, zero: 'false' },
  [ScalarType.UINT32]: { method: 'uint32', wireType: 0, zero: '0' },
  [ScalarType.INT32]: { method: 'int32', wireType: 0, zero: '0' },
  [ScalarType.DOUBLE]: { method: 'double', wireType: 1, zero: '0' },
};

const sharedSteps = ['checkDepth', 'checkEnd', 'endOfNested', 'readEntry', 'skipField'];

const nameOf = (type) => (type.parent ? `${nameOf(type.parent)}_${type.name}` : type.name);
const scalarOf = (field) => scalars[field.enum ? ScalarType.INT32 : field.scalar];
const tagOf = (field, wireType = field.message ? 2 : scalarOf(field).wireType) => field.number * 8 + wireType;
const hasZero = (member) => ['scalar', 'enum'].includes(member.fieldKind) && !member.proto.proto3Optional;

function emptyValue(member) {
  if (member.kind === 'oneof') return '{ case: undefined }';
  return { list: '[]', map: '{}' }[member.fieldKind] ?? (hasZero(member) ? scalarOf(member).zero : 'undefined');
}

/** A message that comes twice is merged into `earlier`. */
function readValue(field, earlier = 'undefined') {
  if (!field.message) return `reader.${scalarOf(field).method}()`;
  return `read${nameOf(field.message)}(reader, endOfNested(reader, end), depth + 1, ${earlier})`;
}

function readField(field) {
  const target = `message.${(field.oneof ?? field).localName}`;
  const on = (tag, statement) => `      case ${tag}: ${statement}; break;\n`;
  if (field.oneof) {
    const earlier = `${target}.case === '${field.localName}' ? ${target}.value : undefined`;
    return on(tagOf(field), `${target} = { case: '${field.localName}', value: ${readValue(field, earlier)} }`);
  }
  if (field.fieldKind === 'map') {
    return on(tagOf(field), `readEntry(reader, endOfNested(reader, end), ${target}, (end) => ${readValue(field)})`);
  }
  if (field.fieldKind !== 'list') return on(tagOf(field), `${target} = ${readValue(field, target)}`);
  const push = `${target}.push(${readValue(field)})`;
  const packed = on(tagOf(field, 2), `for (const stop = endOfNested(reader, end); reader.pos < stop; ) ${push}`);
  return on(tagOf(field), push) + (field.packed ? packed : '');
}

function writeValue(field, value, tag = tagOf(field)) {
  if (!field.message) return `writer.uint32(${tag}).${scalarOf(field).method}(${value})`;
  return `write${nameOf(field.message)}(writer.uint32(${tag}).fork(), ${value}).join()`;
}

function writeMember(member) {
  const source = `message.${member.localName}`;
  if (member.kind === 'oneof') {
    const cases = member.fields.map(
      (field) => `    case '${field.localName}': ${writeValue(field, `${source}.value`)}; break;\n`,
    );
    return `  switch (${source}?.case) {\n${cases.join('')}  }\n`;
  }
  if (member.fieldKind === 'map') {
    const entry = `writer.uint32(${tagOf(member)}).fork().uint32(10).string(key); ${writeValue(member, 'value', 18)}.join();`;
    return `  if (${source}) for (const [key, value] of Object.entries(${source})) { ${entry} }\n`;
  }
  if (member.fieldKind === 'list') {
    return `  if (${source}) for (let i = 0; i < ${source}.length; i++) ${writeValue(member, `${source}[i]`)};\n`;
  }
  const isNotZero =
    member.scalar === ScalarType.DOUBLE ? `${source} !== undefined && !Object.is(${source}, 0)` : source;
  return `  if (${hasZero(member) ? isNotZero : `${source} !== undefined`}) ${writeValue(member, source)};\n`;
}

function codecOf(type) {
  const name = nameOf(type);
  const empty = type.members.map((member) => `, ${member.localName}: ${emptyValue(member)}`).join('');
  return `
export function read${name}(reader: BinaryReader, end: number, depth: number, earlier?: wire.${name}): wire.${name} {
  const message: wire.${name} = earlier ?? { $typeName: '${type.typeName}'${empty} };
  checkDepth(depth);
  while (reader.pos < end) {
    const tag = reader.uint32();
    switch (tag) {
${type.fields.map(readField).join('')}      default: skipField(reader, tag);
    }
  }
  checkEnd(reader, end);
  return message;
}

export function write${name}(writer: BinaryWriter, ${type.fields.length ? '' : '_'}message: MessageInitShape<typeof wire.${name}Schema>): BinaryWriter {
${type.members.map(writeMember).join('')}  return writer;
}
`;
}

function generate(file) {
  const messages = [...nestedTypes(file)].filter((type) => type.kind === 'message');
  const codecs = messages.map(codecOf).join('');
  const steps = sharedSteps.filter((step) => codecs.includes(`${step}(`));
  const content = `// @generated by scripts/protoc-gen-codec.mjs from ${file.proto.name}

import type { MessageInitShape } from '@bufbuild/protobuf';
import type { BinaryReader, BinaryWriter } from '@bufbuild/protobuf/wire';
import { ${steps.join(', ')} } from '../fields';
import type * as wire from './${file.name}_pb';
${codecs}`;
  return { name: `${file.name}_codec.ts`, content };
}

const request = fromBinary(CodeGeneratorRequestSchema, fs.readFileSync(0));
const registry = createFileRegistry(create(FileDescriptorSetSchema, { file: request.protoFile }));
const response = create(CodeGeneratorResponseSchema, {
  supportedFeatures: BigInt(CodeGeneratorResponse_Feature.PROTO3_OPTIONAL),
  file: request.fileToGenerate.map((name) => generate(registry.getFile(name))),
});
process.stdout.write(toBinary(CodeGeneratorResponseSchema, response));
