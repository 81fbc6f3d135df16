// The two things that the server does for a client.
import { surroundingsOf } from '../../node/surroundings';
import type { Settings } from '../../options/settings';
import { SettingError } from '../../options/typed';
import { versionOf } from '../../protocol/version';
import { Dispatcher } from '../dispatcher';
import { readDaemonFlags } from '../flags';
import type { Invocation, RunCommand } from '../invocation';
import type { Tenant } from '../tenant';
import type { Connection } from './connection';
import { FrameOutlet } from './frame-outlet';
import { frame, type Work } from './frames';

/** Runs a command line, on the streams of its client. */
export async function serveCommand(work: Work, connection: Connection, tenant: Tenant, run: RunCommand): Promise<void> {
  const ask = questionsOver(connection);
  const invocation: Invocation = {
    folder: work.folder,
    variables: variablesOf(work),
    sharing: tenant,
    readStdin: () => ask(frame.stdin),
    stdout: {
      columns: work.stdoutColumns,
      write: (text) =>
        ask(frame.stdout, text).then(
          () => undefined,
          (error: Error) => error,
        ),
    },
    stderr: { columns: work.stderrColumns, write: async (text) => void connection.send(frame.stderr, text) },
  };
  try {
    connection.send(frame.exit, '', await run(work.args, invocation));
  } catch {
    // It needs a process of its own.
    connection.send(frame.declined);
  }
}

/** Speaks the Embedded Sass Protocol with the host behind a client. Its ids are its own. */
export function serveHost(work: Work, connection: Connection, tenant: Tenant): void {
  let settings: Settings;
  try {
    ({ settings } = readDaemonFlags(work.args, surroundingsOf(variablesOf(work), work.folder)));
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    connection.send(frame.declined);
    return;
  }
  const outlet = new FrameOutlet(connection.send);
  const dispatcher = new Dispatcher(tenant.starterFor(settings), versionOf(settings.edition), outlet);
  connection.onFrame = (_kind, message, id) => {
    if (!outlet.hasRefused) dispatcher.receive(id, message);
  };
  connection.send(frame.stdin);
}

/** Sends frames that the client answers, in order for each kind. A client that has left fails them all. */
function questionsOver(connection: Connection): (kind: number, text?: string) => Promise<Uint8Array> {
  const open: { kind: number; resolve(answer: Uint8Array): void; reject(error: Error): void }[] = [];
  let gone: Error | undefined;
  connection.onFrame = (kind, payload, failedKind) => {
    const asked = kind === frame.failed ? failedKind : kind;
    const [question] = open.splice(
      open.findIndex((each) => each.kind === asked),
      1,
    );
    if (kind === frame.failed) question.reject(Object.assign(new Error(), JSON.parse(payload.toString())));
    else question.resolve(Buffer.from(payload));
  };
  connection.onClose(() => {
    gone = new Error('The client has left');
    for (const question of open.splice(0)) question.reject(gone);
  });
  return (kind, text) =>
    new Promise((resolve, reject) => {
      if (gone !== undefined) return reject(gone);
      open.push({ kind, resolve, reject });
      connection.send(kind, text);
    });
}

/** Windows ignores the case of a variable's name. */
function variablesOf({ variables }: Work): NodeJS.ProcessEnv {
  if (process.platform !== 'win32') return variables;
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name.toUpperCase(), value]));
}
