import { fstatSync, readFileSync, type Stats, writeFileSync } from 'node:fs';

/** Where the command prints. A stream that is closed or full never ends the command. */
export interface OutputStream {
  /** The width of the terminal. Undefined if the stream is none. */
  readonly columns: number | undefined;
  /** Never rejects: it gives the error if any of `text` was lost. */
  write(text: string): Promise<Error | undefined>;
}

/** A stream of the process itself. */
export interface ByteStream extends OutputStream {
  write(text: string | Uint8Array): Promise<Error | undefined>;
}

export interface Streams {
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
}

class StandardStream implements ByteStream {
  private opened: NodeJS.WriteStream | undefined = undefined;

  constructor(private readonly descriptor: 1 | 2) {}

  get columns(): number | undefined {
    if (statusOf(this.descriptor)?.isCharacterDevice() === false) return undefined;
    const { isTTY, columns } = this.stream;
    return isTTY ? columns || 80 : undefined;
  }

  async write(text: string | Uint8Array): Promise<Error | undefined> {
    try {
      // Node's stream for a file takes a partial write, as on a disk that fills up, for a whole one.
      if (!statusOf(this.descriptor)?.isFile())
        return await new Promise((done) => this.stream.write(text, (error) => done(error ?? undefined)));
      writeFileSync(this.descriptor, text);
      return undefined;
    } catch (error) {
      return error as Error;
    }
  }

  /** Node makes a stream on first use, which takes a millisecond or two. Each write hears of its own error. */
  private get stream(): NodeJS.WriteStream {
    this.opened ??= (this.descriptor === 1 ? process.stdout : process.stderr).on('error', () => {});
    return this.opened;
  }
}

export const standardStreams: Record<keyof Streams, ByteStream> = {
  stdout: new StandardStream(1),
  stderr: new StandardStream(2),
};

export async function readAllOfStdin(): Promise<Uint8Array> {
  // Node stands an empty stream in for a folder, while reading it fails as it should.
  if (statusOf(0)?.isDirectory()) return readFileSync(0);
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Windows does not give it for every kind of handle. */
function statusOf(descriptor: number): Stats | undefined {
  try {
    return fstatSync(descriptor);
  } catch {
    return undefined;
  }
}
