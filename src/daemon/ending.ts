// How a process that speaks a protocol on its standard streams ends.
import type { ProtocolViolation } from '../protocol/violation';

export const usageExitCode = 64;
export const protocolErrorExitCode = 76;
/** As on the command line. */
const lostOutputExitCode = 66;
/** How long a host gets to read the protocol error that it caused. */
export const lastWordsMs = 1000;

export function refusalLine({ type, message }: ProtocolViolation): string {
  return `Host caused ${type} error: ${message}\n`;
}

/** A host that stops reading has left. Any other error means that it misses something. */
export function exitOnLostOutput({ code, message }: NodeJS.ErrnoException): never {
  if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF') process.exit(0);
  process.stderr.on('error', () => {}).write(`Error writing standard output: ${message}\n`);
  process.exit(lostOutputExitCode);
}
