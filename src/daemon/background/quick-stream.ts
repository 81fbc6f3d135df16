import { writeSync } from 'node:fs';
import type { ByteStream, OutputStream } from '../../node/streams';

/**
 * A standard stream that is written without Node's stream for as long as that works, since making one takes several
 * milliseconds. It may block, which does a client no harm: the server goes on meanwhile.
 */
export class QuickStream implements OutputStream {
  readonly columns: number | undefined;
  private isDirect: boolean;

  constructor(
    private readonly descriptor: 1 | 2,
    private readonly stream: ByteStream,
  ) {
    this.columns = stream.columns;
    // A Windows console takes no UTF-8 this way.
    this.isDirect = this.columns === undefined;
  }

  async write(text: string): Promise<Error | undefined> {
    let rest = Buffer.from(text);
    try {
      while (this.isDirect && rest.length > 0) rest = rest.subarray(writeSync(this.descriptor, rest));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return error as Error;
      this.isDirect = false;
    }
    return rest.length === 0 ? undefined : this.stream.write(rest);
  }
}
