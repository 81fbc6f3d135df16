// Where the background server is, and whether that place can be trusted.
import { lstatSync, readFileSync, type Stats, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { version } from '../../../package.json';
import { makeFolder } from '../../node/make-folder';
import { distFile } from '../../pool/dist-file';

/** On macOS. Node cuts a longer one short without a word, and so leaves the folder. */
const longestSocketPath = 103;

export const usesNamedPipe = process.platform === 'win32';

/** What a client connects to. */
export interface Endpoint {
  readonly path: string;
  /** Anybody may take the name of a pipe, so the server shows that it knows this too. A socket needs none. */
  readonly proof: string;
}

/** The message ends a sentence that says that the server is not used. */
export class UnusableServer extends Error {}

export function serverFolder({ SASSD_SERVER_DIR, LOCALAPPDATA, TMPDIR }: NodeJS.ProcessEnv): string {
  if (SASSD_SERVER_DIR) return resolve(SASSD_SERVER_DIR);
  if (!usesNamedPipe) return resolve(TMPDIR || '/tmp', `sassd-${process.geteuid?.()}`);
  return join(LOCALAPPDATA || process.getBuiltinModule('node:os').homedir(), 'sassd', 'server');
}

/** The socket, or on Windows a file that names the pipe. Each version and installation has its own. */
export function addressIn(folder: string): string {
  const installation = `${version} ${distFile('')}`;
  let hash = 0x811c9dc5;
  for (let i = 0; i < installation.length; i++) hash = Math.imul(hash ^ installation.charCodeAt(i), 0x01000193);
  return join(folder, `${(hash >>> 0).toString(16).padStart(8, '0')}.${usesNamedPipe ? 'pipe' : 'sock'}`);
}

/** Undefined if it is plain that no server is there. */
export function endpointAt(address: string): Endpoint | undefined {
  if (!usesNamedPipe) return { path: address, proof: '' };
  try {
    const [path, proof] = readFileSync(address, 'utf8').split('\n');
    return proof && path.startsWith('\\\\.\\pipe\\') ? { path, proof } : undefined;
  } catch {
    return undefined;
  }
}

/** Whether the folder is there. Throws `UnusableServer` if somebody else could put a server into it. */
export function checkFolder(folder: string, creates: boolean): boolean {
  if (!usesNamedPipe && Buffer.byteLength(addressIn(folder)) > longestSocketPath) {
    throw new UnusableServer(`the path of ${folder} is too long for a socket`);
  }
  let link: Stats | undefined;
  let status: Stats;
  try {
    link = lstatSync(folder, { throwIfNoEntry: false });
    if (link === undefined && !creates) return false;
    if (link === undefined) makeFolder(folder, 0o700);
    // Somebody else may have been quicker to make it.
    link ??= lstatSync(folder);
    status = link.isSymbolicLink() ? statSync(folder) : link;
  } catch (error) {
    throw new UnusableServer(`${folder} cannot be opened (${(error as NodeJS.ErrnoException).code})`);
  }
  if (!status.isDirectory()) throw new UnusableServer(`${folder} is not a folder`);
  // Node tells nothing of owners and access lists on Windows.
  if (usesNamedPipe) return true;
  const user = process.geteuid?.();
  if (status.uid !== user || link.uid !== user) throw new UnusableServer(`${folder} belongs to another user`);
  if (status.mode & 0o022) throw new UnusableServer(`other users can write to ${folder}`);
  return true;
}
