import { createRequire } from 'node:module';
import path from 'node:path';
import { nestedTypes } from '@bufbuild/protobuf/reflect';
import { expect, test } from 'vitest';
import { file_embedded_sass as ours } from '../../src/protocol/generated/embedded_sass_pb';

const require = createRequire(import.meta.url);
const hostFolder = path.dirname(require.resolve('sass-embedded'));
const official = require(path.join(hostFolder, 'src/vendor/embedded_sass_pb.js')).file_embedded_sass;

/** Every type of a file by name, each with all that matters on the wire about its standard fields. */
function outline(file) {
  const field = (each) => ({
    number: each.number,
    name: each.name,
    kind: each.fieldKind,
    type: each.scalar ?? each.message?.typeName ?? each.enum?.typeName,
    mapKey: each.mapKey,
    oneof: each.oneof?.name,
    presence: each.presence,
    packed: each.packed,
  });
  const members = (type) =>
    type.kind === 'enum'
      ? type.values.map(({ name, number }) => ({ name, number }))
      : type.fields.filter(({ number }) => number < 1000).map(field);
  return new Map(
    [...nestedTypes(file)].map((type) => [type.typeName, members(type).sort((a, b) => a.number - b.number)]),
  );
}

test('the schema is the official one, apart from fields from 1000 up and the types that only they use', () => {
  const [expected, actual] = [outline(official), outline(ours)];
  expect(expected.size).toBeGreaterThan(40);
  expect(new Map([...actual].filter(([name]) => expected.has(name)))).toEqual(expected);
});
