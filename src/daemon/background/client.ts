// The entry point of the thin client. Every command waits for this bundle to load, so it holds little.
import { standardStreams } from '../../node/streams';
import { distFile } from '../../pool/dist-file';
import type { Invocation } from '../invocation';
import { addressIn, checkFolder, endpointAt, serverFolder, UnusableServer } from './address';
import { type Caller, call, type Outcome } from './call';
import { CommandRelay } from './command-relay';
import type { Request, Work } from './frames';
import type * as hostRelay from './host-relay';
import { launchServer } from './launch';
import { standpointIn } from './standpoint';

/** The server would decline these or gain nothing, so none is started for them. */
const ownModes = ['--watch', '-w', '--interactive', '-i', '--lsp', '--help', '-h', '--version'];

/** Runs the command in this process, as if there were no server. */
export type RunAlone = (invocation?: Invocation) => void;

/** `flags` are those of `args` that come before any `--`. */
export async function runClient(args: readonly string[], flags: readonly string[], runAlone: RunAlone): Promise<void> {
  if (flags.includes('--server-status')) return control('status');
  if (flags.includes('--server-stop')) return control('stop');
  const isHost = flags.includes('--embedded');
  const work = flags.some((flag) => ownModes.includes(flag)) ? undefined : describe(isHost ? 'host' : 'command', args);
  if (work === undefined) return runAlone();

  const relay = isHost
    ? new (require(distFile('client-host.js')) as typeof hostRelay).HostRelay(work)
    : new CommandRelay();
  const outcome = await reach(work, relay, true);
  if (typeof outcome === 'number') relay.exit(outcome);
  else relay.goOnAlone(runAlone);
}

async function control(kind: 'status' | 'stop'): Promise<void> {
  const relay = new CommandRelay();
  const outcome = await reach({ kind }, relay, false);
  // A server that stops ends the call by ending, so that it is gone when this command is.
  if (typeof outcome === 'number') return relay.exit(outcome);
  if (kind === 'stop' && outcome !== 'declined') return;
  const state = outcome === 'declined' ? 'The background server does not answer' : 'No background server is running';
  void standardStreams.stderr.write(`${state} in ${serverFolder(process.env)}.\n`);
  process.exitCode = 1;
}

async function reach(request: Request, caller: Caller, launches: boolean): Promise<Outcome> {
  const folder = serverFolder(process.env);
  const attempt = async (): Promise<Outcome> => {
    const endpoint = endpointAt(addressIn(folder));
    return endpoint === undefined ? 'absent' : call(endpoint, request, caller);
  };
  try {
    if (!checkFolder(folder, launches)) return 'absent';
    const outcome = await attempt();
    if (outcome !== 'absent' || !launches) return outcome;
    // Waiting costs a start of Node. For that, the second build already finds the first one's work.
    await launchServer(folder);
    return await attempt();
  } catch (error) {
    if (!(error instanceof UnusableServer)) throw error;
    void standardStreams.stderr.write(`Warning: The background server is not used, because ${error.message}.\n`);
    return 'absent';
  }
}

/** Undefined if the working folder has been deleted. */
function describe(kind: Work['kind'], args: readonly string[]): Work | undefined {
  let folder: string;
  try {
    folder = process.cwd();
  } catch {
    return undefined;
  }
  const standpoint = standpointIn(folder);
  if (standpoint === undefined) return undefined;
  const [stdoutColumns, stderrColumns] = [standardStreams.stdout.columns, standardStreams.stderr.columns];
  const variables = process.env;
  return { kind, args, folder, variables, stdoutColumns, stderrColumns, umask: process.umask(), standpoint };
}
