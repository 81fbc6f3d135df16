// How one of several servers that start at once comes to be the one.
import { once } from 'node:events';
import { linkSync, lstatSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { connect, type Server } from 'node:net';
import { join } from 'node:path';
import { addressIn, endpointAt, usesNamedPipe } from './address';

export interface Claim {
  /** That of the server's `Endpoint`. */
  readonly proof: string;
  /** False once the address has been deleted, or taken by another server. */
  isHeld(): boolean;
  release(): void;
}

/**
 * Makes `server` listen at the address in `folder`, unless another does. It listens under a name of its own first, so
 * that whatever is at the address and does not answer is known to be dead.
 */
export async function claimAddress(server: Server, folder: string): Promise<Claim | undefined> {
  const address = addressIn(folder);
  const draft = join(folder, `${process.pid}.new`);
  rmSync(draft, { force: true });
  try {
    const proof = await listenAt(server, draft);
    const inode = inodeAt(draft);
    if (!tryLink(draft, address)) {
      if (await isAnswering(address)) return undefined;
      renameSync(draft, address);
    }
    const isHeld = (): boolean => inodeAt(address) === inode;
    return { proof, isHeld, release: () => isHeld() && rmSync(address, { force: true }) };
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Gives the proof. */
async function listenAt(server: Server, file: string): Promise<string> {
  const proof = usesNamedPipe ? crypto.randomUUID() : '';
  const path = usesNamedPipe ? `\\\\.\\pipe\\sassd-${crypto.randomUUID()}` : file;
  // Others may be able to enter the folder, and must still not connect.
  const umask = process.umask(0o077);
  server.listen(path);
  process.umask(umask);
  await once(server, 'listening');
  if (usesNamedPipe) writeFileSync(file, `${path}\n${proof}`);
  return proof;
}

/** Unlike renaming, linking fails if the name is taken. */
function tryLink(file: string, name: string): boolean {
  try {
    linkSync(file, name);
    return true;
  } catch {
    return false;
  }
}

async function isAnswering(address: string): Promise<boolean> {
  const endpoint = endpointAt(address);
  if (endpoint === undefined) return false;
  const socket = connect(endpoint.path);
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

function inodeAt(path: string): bigint | undefined {
  try {
    return lstatSync(path, { bigint: true }).ino;
  } catch {
    return undefined;
  }
}
