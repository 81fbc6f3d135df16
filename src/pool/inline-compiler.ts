import { type Handlers, type RequestInit, responseIn } from '../engine/handlers';
import { inlineChannel } from '../engine/inline-channel';
import { Transcript } from '../engine/transcript';
import type { Settings } from '../options/settings';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import { decodeOutbound, encodeInbound } from '../protocol/messages';
import { ranOutOfStack } from '../source/stack-overflow';
import { BlockingClient } from './blocking-client';
import { LoadedEngine } from './loaded-engine';

/** The most of the host's answers that a compilation keeps in case it has to run again. */
const mostTranscriptBytes = 2 ** 26;

/**
 * Compiles on the calling thread, and keeps what later compilations can reuse. A handler may compile again. What is
 * too deep for the caller's stack runs again on a worker.
 */
export class InlineCompiler {
  private engine: LoadedEngine | undefined = undefined;
  private worker: BlockingClient | undefined = undefined;

  constructor(private readonly settings: Settings = {}) {}

  compile(request: RequestInit, handlers: Handlers = {}): wire.OutboundMessage_CompileResponse {
    this.engine ??= new LoadedEngine(this.settings);
    const bytes = encodeInbound({ case: 'compileRequest', value: request });
    const transcript = new Transcript(inlineChannel(handlers, process.hrtime.bigint()), mostTranscriptBytes);
    const response = responseIn(decodeOutbound(this.engine.run(bytes, transcript.nextRun())));
    const { result } = response;
    if (result.case !== 'failure' || !ranOutOfStack(result.value.message) || !transcript.isComplete) return response;
    this.worker ??= new BlockingClient(this.settings);
    const retried = this.worker.run(bytes, transcript.nextRun());
    return retried === undefined ? response : responseIn(decodeOutbound(retried));
  }
}
