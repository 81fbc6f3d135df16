import { resolve } from 'node:path';
import { BinaryReader, BinaryWriter } from '@bufbuild/protobuf/wire';
import type { OutputStream } from '../../node/streams';
import { WorkerPool } from '../../pool/pool';
import { readWorkRequest, writeWorkResponse } from '../../protocol/generated/bazel_worker_codec';
import type { WorkRequest } from '../../protocol/generated/bazel_worker_pb';
import { DelimitedReader } from '../../protocol/packets';
import { ProtocolViolation } from '../../protocol/violation';
import { exitOnLostOutput, protocolErrorExitCode, refusalLine, usageExitCode } from '../ending';
import { type Invocation, NeedsOwnProcess, type RunCommand } from '../invocation';
import { readStdin } from '../stdin';
import { Tenant } from '../tenant';
import { SandboxedTenant } from './sandbox';

/** How long requests may still run once stdin has closed. */
const graceMs = 10_000;
const mostOutputCharacters = 2 ** 24;

interface Action {
  readonly id: number;
  readonly tenant: Tenant;
}

/** Speaks Bazel's worker protocol on stdin and stdout. Each request is a command line. */
export class BazelWorker {
  private readonly pool = new WorkerPool({ ownsProcess: true });
  /** Those that have not been answered, the oldest first. */
  private readonly actions = new Set<Action>();
  /** Requests without an id take turns, since only their order tells the responses apart. */
  private lastWithoutId: Promise<void> = Promise.resolve();

  constructor(
    /** Bazel gives the arguments that come before `@file` to the process, and not with each request. */
    private readonly openingArgs: readonly string[],
    private readonly runCommand: RunCommand,
  ) {}

  listen(): void {
    this.pool.warmUp();
    const reader = new DelimitedReader((bytes) => this.receive(decodeRequest(bytes)));
    const windDown = (): void => void setTimeout(() => process.exit(0), graceMs).unref();
    const input = readStdin((chunk) => {
      try {
        reader.push(chunk);
      } catch (error) {
        if (!(error instanceof ProtocolViolation)) throw error;
        input.destroy();
        process.stderr.write(refusalLine(error), () => process.exit(protocolErrorExitCode));
      }
    });
    input.on('end', windDown).on('error', windDown);
    process.stdout.on('error', exitOnLostOutput);
  }

  private receive(request: WorkRequest): void {
    const { requestId: id, sandboxDir } = request;
    if (request.cancel) {
      // One that has been answered gets no second answer.
      [...this.actions].find((action) => action.id === id)?.tenant.leave();
      return;
    }
    const folder = resolve(sandboxDir);
    const tenant =
      sandboxDir === '' ? new Tenant(this.pool, { folder }) : new SandboxedTenant(this.pool, process.cwd(), folder);
    const action = { id, tenant };
    this.actions.add(action);
    const run = (): Promise<void> => this.run(action, [...this.openingArgs, ...request.arguments], folder);
    if (id === 0) this.lastWithoutId = this.lastWithoutId.then(run);
    else void run();
  }

  private async run(action: Action, args: readonly string[], folder: string): Promise<void> {
    const output = new CapturedOutput();
    const invocation: Invocation = {
      folder,
      variables: process.env,
      stdout: output,
      stderr: output,
      readStdin: () => Promise.reject(new Error('a persistent worker has none')),
      sharing: action.tenant,
    };
    const exitCode = await this.runCommand(args, invocation).catch((error: unknown) => {
      if (!(error instanceof NeedsOwnProcess)) throw error;
      void output.write(`${error.message} cannot be used in a persistent worker.\n`);
      return usageExitCode;
    });
    this.actions.delete(action);
    const outcome = action.tenant.signal.aborted ? { wasCancelled: true } : { exitCode, output: output.text };
    const response = writeWorkResponse(new BinaryWriter(), { requestId: action.id, ...outcome }).finish();
    process.stdout.write(new BinaryWriter().bytes(response).finish());
  }
}

/** Both streams of a command, which Bazel shows as one. */
class CapturedOutput implements OutputStream {
  readonly columns = undefined;
  text = '';

  async write(text: string): Promise<undefined> {
    // The end is kept, since that is where an error is.
    if (this.text.length > mostOutputCharacters) this.text = '(Earlier output was too long, and is left out.)\n';
    this.text += text;
  }
}

/** Throws `ProtocolViolation`. */
function decodeRequest(bytes: Uint8Array): WorkRequest {
  try {
    return readWorkRequest(new BinaryReader(bytes), bytes.length, 0);
  } catch (error) {
    throw ProtocolViolation.unreadable(error);
  }
}
