// The life of a connection, as the Language Server Protocol lays it down.
import {
  createConnection,
  ErrorCodes,
  Message,
  type MessageStrategy,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { version } from '../../package.json';
import type { Settings } from '../options/settings';
import { capabilitiesFor } from './requests';
import { Session } from './session';

type Stage = 'new' | 'running' | 'shut down';

/** Serves an editor on stdin and stdout. The library ends the process when the client's own process is gone. */
export function serve(settings: Settings, loadPaths: readonly string[]): Promise<never> {
  const reader = new StreamMessageReader(process.stdin);
  const writer = new StreamMessageWriter(process.stdout);
  let stage: Stage = 'new';
  let session: Session | undefined;
  const refuse = (id: ResponseMessage['id'], code: number, message: string): void => {
    const response: ResponseMessage = { jsonrpc: '2.0', id, error: { code, message } };
    writer.write(response).catch(() => undefined);
  };

  const handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isNotification(message) && stage !== 'running' && message.method !== 'exit') return undefined;
    if (!Message.isRequest(message)) return next(message);
    const isInitialize = message.method === 'initialize';
    if (stage === 'new' && !isInitialize)
      return refuse(message.id, ErrorCodes.ServerNotInitialized, 'The first request must be initialize.');
    if (stage === 'shut down') return refuse(message.id, ErrorCodes.InvalidRequest, 'The server has been shut down.');
    if (stage === 'running' && isInitialize)
      return refuse(message.id, ErrorCodes.InvalidRequest, 'The server is already initialized.');
    return next(message);
  };

  const connection = createConnection(reader, writer, { messageStrategy: { handleMessage } });
  connection.onInitialize((params) => {
    const capabilities = params.capabilities ?? {};
    session = new Session(connection, { settings, loadPaths }, { ...params, capabilities });
    stage = 'running';
    return { serverInfo: { name: 'sassd', version }, capabilities: capabilitiesFor(capabilities) };
  });
  connection.onShutdown(() => {
    stage = 'shut down';
    session?.stop();
  });
  process.stdout.on('error', () => process.exit(1));
  reader.onError((error) => refuse(null, ErrorCodes.ParseError, error.message));
  // Messages that came ahead of the end, such as `shutdown`, may still be waiting their turn.
  reader.onClose(() => setTimeout(() => process.exit(stage === 'shut down' ? 0 : 1), 50));
  connection.listen();
  return new Promise(() => {});
}
