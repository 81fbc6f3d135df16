import { type OutputStream, readAllOfStdin, standardStreams } from '../../node/streams';
import type { Caller, Line } from './call';
import type { RunAlone } from './client';
import { frame } from './frames';
import { QuickStream } from './quick-stream';

/** A command that prints more warnings than this goes on alone, where they need not be remembered. */
const mostRememberedBytes = 2 ** 24;

/** Lends this process's streams to a command in the server, and remembers enough to finish it without the server. */
export class CommandRelay implements Caller {
  private readonly stdout = new Unrepeated(new QuickStream(1, standardStreams.stdout));
  private readonly stderr = new Unrepeated(new QuickStream(2, standardStreams.stderr));
  private stdin: Promise<Uint8Array> | undefined = undefined;
  private stderrBytes = 0;

  onFrame(kind: number, payload: Buffer, _number: number, line: Line): void {
    const fail = ({ errno, message }: NodeJS.ErrnoException): void =>
      line.send(frame.failed, JSON.stringify({ errno, message }), kind);
    if (kind === frame.stdin) {
      this.readStdin().then((bytes) => line.send(kind, bytes), fail);
    } else if (kind === frame.stdout) {
      void this.stdout.relay(payload.toString()).then((error) => (error ? fail(error) : line.send(kind)));
    } else {
      void this.stderr.relay(payload.toString());
      this.stderrBytes += payload.length;
      if (this.stderrBytes > mostRememberedBytes) line.hangUp();
    }
  }

  exit(code: number): void {
    // Leaving at once is quicker than letting Node wind down, but would cut a pipe short.
    if (this.stdout.unfinished + this.stderr.unfinished === 0) process.exit(code);
    process.exitCode = code;
  }

  goOnAlone(runAlone: RunAlone): void {
    const { stdout, stderr } = this;
    runAlone({ folder: '', variables: process.env, stdout, stderr, readStdin: () => this.readStdin() });
  }

  private readStdin(): Promise<Uint8Array> {
    this.stdin ??= readAllOfStdin();
    return this.stdin;
  }
}

/** A stream on which a second run of the command leaves out what the first has printed. */
class Unrepeated implements OutputStream {
  unfinished = 0;
  /** How each write of a text ended. Several files print in no fixed order, so a count would not do. */
  private readonly relayed = new Map<string, Promise<Error | undefined>[]>();

  constructor(private readonly stream: OutputStream) {}

  get columns(): number | undefined {
    return this.stream.columns;
  }

  relay(text: string): Promise<Error | undefined> {
    this.unfinished++;
    const written = this.stream.write(text).finally(() => this.unfinished--);
    const isProgress = text.startsWith('\r');
    if (!isProgress && !this.relayed.get(text)?.push(written)) this.relayed.set(text, [written]);
    return written;
  }

  write(text: string): Promise<Error | undefined> {
    return this.relayed.get(text)?.pop() ?? this.stream.write(text);
  }
}
