// A packet is: varint length, varint compilation id, message. The length counts the id and the message.
import varint from 'varint';
import { uninitializedBytes } from '../source/bytes';
import { limitMessage, limits } from '../source/limits';
import { ProtocolViolation } from './violation';

const longestLength = 10;
const longestId = 5;

/** Cuts a stream into pieces that each follow their length, however it is split. It copies each byte at most once. */
export class DelimitedReader {
  private readonly lengthBytes: number[] = [];
  /** The packet that is being gathered from several chunks. */
  private partial: Uint8Array | undefined = undefined;
  private filled = 0;

  /** `packet` may be a view of the chunk that was pushed. */
  constructor(private readonly deliver: (packet: Uint8Array) => void) {}

  /** Throws `ProtocolViolation`, after which the stream cannot be read further. */
  push(chunk: Uint8Array): void {
    let at = 0;
    while (at < chunk.length) {
      if (this.partial !== undefined) {
        at = this.fill(this.partial, chunk, at);
        continue;
      }
      const length = this.readLength(chunk[at++]);
      if (length === undefined) continue;
      if (at + length <= chunk.length) {
        this.deliver(chunk.subarray(at, at + length));
        at += length;
      } else {
        this.partial = new Uint8Array(length);
        this.filled = 0;
      }
    }
  }

  private readLength(byte: number): number | undefined {
    const bytes = this.lengthBytes;
    bytes.push(byte);
    if (byte >= 0x80 && bytes.length < longestLength) return undefined;
    const length = byte >= 0x80 || bytes.length > 7 ? Number.POSITIVE_INFINITY : varint.decode(bytes);
    if (length > limits.packetBytes) {
      throw new ProtocolViolation('parse', limitMessage('The size of a packet in bytes', limits.packetBytes));
    }
    bytes.length = 0;
    return length;
  }

  private fill(packet: Uint8Array, chunk: Uint8Array, start: number): number {
    const end = Math.min(chunk.length, start + packet.length - this.filled);
    packet.set(chunk.subarray(start, end), this.filled);
    this.filled += end - start;
    if (this.filled === packet.length) {
      this.partial = undefined;
      this.deliver(packet);
    }
    return end;
  }
}

/** Cuts a stream into packets, and takes their compilation ids off. */
export class PacketReader extends DelimitedReader {
  constructor(onPacket: (id: number, message: Uint8Array) => void) {
    super((packet) => {
      let last = 0;
      while (last < longestId && packet[last] >= 0x80) last++;
      if (last >= packet.length) throw new ProtocolViolation('parse', 'The packet ends inside its compilation id.');
      const id = last < longestId ? varint.decode(packet) : Number.POSITIVE_INFINITY;
      if (id > 0xffff_ffff) throw new ProtocolViolation('parse', 'The compilation id has more than 32 bits.');
      onPacket(id, packet.subarray(last + 1));
    });
  }
}

/** The bytes that go ahead of a message of `messageLength` bytes. */
export function packetHeader(id: number, messageLength: number): number[] {
  const header = varint.encode(varint.encodingLength(id) + messageLength);
  return varint.encode(id, header, header.length);
}

export function framePacket(id: number, message: Uint8Array): Uint8Array {
  const header = packetHeader(id, message.length);
  const packet = uninitializedBytes(header.length + message.length);
  packet.set(header);
  packet.set(message, header.length);
  return packet;
}
