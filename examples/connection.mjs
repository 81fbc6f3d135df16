// The transport under host.mjs: a child process, and packets of `length, compilation id, message` on its pipes.
import { execSync, spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createFileRegistry, fromBinary, fromJson, toBinary, toJson } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import varint from 'varint';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

// A larger host would generate code from proto/embedded_sass.proto. This one has buf describe it.
const descriptors = execSync('npx buf build proto --output -', { cwd: beside('..') });
const schema = createFileRegistry(fromBinary(FileDescriptorSetSchema, descriptors));
const Inbound = schema.getMessage('sass.embedded_protocol.InboundMessage');
const Outbound = schema.getMessage('sass.embedded_protocol.OutboundMessage');

/** With one compilation at a time, one id is enough. */
const compilationId = varint.encode(1);

export function connect() {
  const child = spawn(process.execPath, [beside('../dist/sassd.js'), '--embedded'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  return {
    send(json) {
      const message = toBinary(Inbound, fromJson(Inbound, json));
      const length = varint.encode(compilationId.length + message.length);
      child.stdin.write(Buffer.concat([Buffer.from([...length, ...compilationId]), message]));
    },

    async *messages() {
      for await (const packet of packets(child.stdout)) {
        const message = fromBinary(Outbound, packet.subarray(varint.encodingLength(varint.decode(packet))));
        const [[kind, body]] = Object.entries(toJson(Outbound, message, { alwaysEmitImplicit: true }));
        yield { kind, body };
      }
    },

    /** The daemon exits when its stdin closes. */
    close: () => child.stdin.end(),
  };
}

async function* packets(stream) {
  let pending = Buffer.alloc(0);
  for await (const chunk of stream) {
    pending = Buffer.concat([pending, chunk]);
    // A varint ends with its first byte below 128.
    while (pending.some((byte) => byte < 128)) {
      const length = varint.decode(pending);
      const start = varint.encodingLength(length);
      if (pending.length < start + length) break;
      yield pending.subarray(start, start + length);
      pending = pending.subarray(start + length);
    }
  }
}
