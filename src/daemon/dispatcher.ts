import type { Session, Starter } from '../pool/job';
import {
  decodeViolation,
  type Envelope,
  encodeVersionResponse,
  inbound,
  outbound,
  outboundKind,
  readEnvelope,
  responseKindFor,
  type Version,
} from '../protocol/envelope';
import { extensions } from '../protocol/version';
import { ProtocolViolation } from '../protocol/violation';

/** Where the dispatcher's packets go. */
export interface Outlet {
  send(compilationId: number, message: Uint8Array): void;
  /** Reports a protocol error, after which nothing more is read or sent. */
  refuse(compilationId: number, violation: ProtocolViolation): void;
}

interface Compilation {
  readonly session: Session;
  /** The kind of response that the open callback needs, or 0. */
  awaited: number;
}

const mostAbandoned = 10_000;

/** Routes the host's messages to compilations, and holds it to the rules about ids. */
export class Dispatcher {
  private readonly compilations = new Map<number, Compilation>();
  /** Callbacks that were open when their compilation was stopped, as callback id to compilation id. */
  private readonly abandoned = new Map<number, number>();

  constructor(
    private readonly pool: Starter,
    private readonly version: Version,
    private readonly outlet: Outlet,
  ) {}

  receive(id: number, message: Uint8Array): void {
    // The host may be reacting to something that a worker wrote.
    this.pool.catchUp();
    try {
      this.route(id, message, readEnvelope(message));
    } catch (error) {
      if (!(error instanceof ProtocolViolation)) throw error;
      this.outlet.refuse(id, error);
    }
  }

  private route(id: number, message: Uint8Array, envelope: Envelope): void {
    const kind = envelope.kind;
    if (kind === inbound.versionRequest) {
      if (id !== 0) throw new ProtocolViolation('params', 'A VersionRequest must have compilation id 0.');
      this.outlet.send(0, encodeVersionResponse(envelope.id, this.version, extensions));
    } else if (id === 0) {
      throw new ProtocolViolation('params', 'Only a VersionRequest may have compilation id 0.');
    } else if (kind === 0) {
      throw new ProtocolViolation('parse', 'InboundMessage.message is not set.');
    } else if (kind === inbound.compileRequest) {
      this.compile(id, message, envelope);
    } else if (kind === inbound.cancelEvent) {
      this.compilations.get(id)?.session.cancel();
    } else {
      this.answer(id, message, envelope);
    }
  }

  private compile(id: number, request: Uint8Array, envelope: Envelope): void {
    if (this.compilations.has(id)) throw new ProtocolViolation('params', `Compilation id ${id} is in use.`);
    const direct = { compilationId: id, onSent: (kind: number) => this.track(id, kind) };
    const session = this.pool.start(request, (message) => this.forward(id, message), envelope, direct);
    this.compilations.set(id, { session, awaited: 0 });
  }

  private answer(id: number, response: Uint8Array, envelope: Envelope): void {
    const compilation = this.compilations.get(id);
    if (compilation === undefined || compilation.awaited === 0 || compilation.session.callbackId !== envelope.id) {
      if (this.abandoned.get(envelope.id) === id && this.abandoned.delete(envelope.id)) return;
      throw new ProtocolViolation('params', `Response id ${envelope.id} matches no request of compilation ${id}.`);
    }
    if (compilation.awaited !== envelope.kind) {
      throw new ProtocolViolation(
        'params',
        `Request ${envelope.id} of compilation ${id} needs another kind of response.`,
      );
    }
    compilation.awaited = 0;
    compilation.session.answer(response);
  }

  private forward(id: number, message: Uint8Array): void {
    const kind = outboundKind(message);
    if (kind === outbound.error) {
      this.outlet.refuse(id, decodeViolation(message));
    } else {
      this.track(id, kind);
      this.outlet.send(id, message);
    }
  }

  /** Notes what the host may send after a message of this kind. */
  private track(id: number, kind: number): void {
    const compilation = this.compilations.get(id) as Compilation;
    if (kind === outbound.compileResponse) this.close(id, compilation);
    else if (kind !== outbound.logEvent) compilation.awaited = responseKindFor(kind);
  }

  private close(id: number, compilation: Compilation): void {
    this.compilations.delete(id);
    if (compilation.awaited === 0) return;
    this.abandoned.set(compilation.session.callbackId, id);
    if (this.abandoned.size > mostAbandoned) this.abandoned.delete(this.abandoned.keys().next().value as number);
  }
}
