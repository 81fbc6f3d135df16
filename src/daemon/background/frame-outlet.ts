import { encodeViolation } from '../../protocol/envelope';
import type { ProtocolViolation } from '../../protocol/violation';
import type { Outlet } from '../dispatcher';
import { protocolErrorExitCode, refusalLine } from '../ending';
import { frame, type SendFrame } from './frames';

/** Reaches a host through its client. */
export class FrameOutlet implements Outlet {
  hasRefused = false;

  constructor(private readonly sendFrame: SendFrame) {}

  send(compilationId: number, message: Uint8Array): void {
    if (!this.hasRefused) this.sendFrame(frame.packet, message, compilationId);
  }

  refuse(compilationId: number, violation: ProtocolViolation): void {
    if (this.hasRefused) return;
    this.hasRefused = true;
    this.sendFrame(frame.stderr, refusalLine(violation));
    this.sendFrame(frame.packet, encodeViolation(violation), compilationId);
    this.sendFrame(frame.exit, '', protocolErrorExitCode);
  }
}
