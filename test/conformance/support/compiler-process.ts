// A host that shares no code with the daemon but the generated schema. Messages are in protobuf's JSON form.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { fromBinary, fromJson, toBinary, toJson } from '@bufbuild/protobuf';
import varint from 'varint';
import { InboundMessageSchema, OutboundMessageSchema } from '../../../src/protocol/generated/embedded_sass_pb';

export const sassdCommand = [process.execPath, fileURLToPath(new URL('../../../dist/sassd.js', import.meta.url))];

/** Frames `message`, given as JSON or as bytes. */
export function packet(id, message) {
  const bytes =
    message instanceof Uint8Array ? message : toBinary(InboundMessageSchema, fromJson(InboundMessageSchema, message));
  const head = varint.encode(id);
  return Buffer.concat([Buffer.from([...varint.encode(head.length + bytes.length), ...head]), bytes]);
}

export class CompilerProcess {
  stderr = '';
  /** Packets that no one has asked for yet. */
  inbox = [];
  #waiters = new Set();
  #chunks = [];
  #buffered = 0;
  #needed = 1;
  #lastId = 1000;
  #status;

  constructor([command, ...args], options = {}) {
    this.child = spawn(command, [...args, '--embedded'], options);
    this.child.stdin.on('error', () => {});
    this.child.stdout.on('data', (chunk) => this.#read(chunk));
    this.child.stderr.on('data', (chunk) => {
      this.stderr += chunk;
    });
    /** Resolves with the exit code or the signal. */
    this.exited = new Promise((resolve, reject) => {
      this.child.on('error', reject).on('close', (code, signal) => {
        this.#status = code ?? signal;
        this.#wake();
        resolve(this.#status);
      });
    });
  }

  write(bytes) {
    return new Promise((resolve) => this.child.stdin.write(Buffer.from(bytes), resolve));
  }

  send(id, message) {
    this.child.stdin.write(packet(id, message));
  }

  /** The next packet of compilation `id`, or of any, as `{id, [case]: body}`. */
  receive(id) {
    return new Promise((resolve, reject) => {
      const look = () => {
        const index = this.inbox.findIndex((item) => id === undefined || item.id === id);
        if (index < 0 && this.#status === undefined) return;
        this.#waiters.delete(look);
        if (index >= 0) resolve(this.inbox.splice(index, 1)[0]);
        else reject(new Error(`The compiler exited with ${this.#status}: ${this.stderr}`));
      };
      this.#waiters.add(look);
      look();
    });
  }

  /** Runs one compilation. `host` has a method, such as `functionCall`, for each callback that is expected. */
  async compile(request, host = {}, id = ++this.#lastId) {
    this.send(id, { compileRequest: { style: 'COMPRESSED', ...request } });
    const logs = [];
    const calls = [];
    for (;;) {
      const { id: _, ...message } = await this.receive(id);
      const [[kind, body]] = Object.entries(message);
      if (kind === 'compileResponse') return { ...body, css: body.success?.css, logs, calls };
      if (kind === 'logEvent') {
        logs.push(body);
        continue;
      }
      const name = kind.replace(/Request$/, '');
      if (!host[name]) throw new Error(`Unexpected ${kind}: ${JSON.stringify(body)}`);
      calls.push({ kind: name, ...body });
      this.send(id, { [`${name}Response`]: { id: body.id, ...(await host[name](body)) } });
    }
  }

  async kill() {
    this.child.kill('SIGKILL');
    this.child.stdout.destroy();
    await this.exited;
  }

  #read(chunk) {
    this.#chunks.push(chunk);
    this.#buffered += chunk.length;
    if (this.#buffered < this.#needed) return;
    let rest = Buffer.concat(this.#chunks);
    this.#needed = 1;
    while (rest.subarray(0, 8).some((byte) => byte < 0x80)) {
      const end = varint.decode(rest) + varint.decode.bytes;
      if (rest.length < end) {
        this.#needed = end;
        break;
      }
      const body = rest.subarray(varint.decode.bytes, end);
      const id = varint.decode(body);
      const message = fromBinary(OutboundMessageSchema, body.subarray(varint.decode.bytes));
      this.inbox.push({ id, ...toJson(OutboundMessageSchema, message, { alwaysEmitImplicit: true }) });
      rest = rest.subarray(end);
    }
    this.#chunks = [rest];
    this.#buffered = rest.length;
    this.#wake();
  }

  #wake() {
    for (const look of [...this.#waiters]) look();
  }
}
