import type { Invocation } from '../daemon/invocation';
import { readAllOfStdin, standardStreams } from '../node/streams';

/** That of the command which this process was started for. */
export const ownInvocation: Invocation = {
  ...standardStreams,
  folder: '',
  variables: process.env,
  readStdin: readAllOfStdin,
};
