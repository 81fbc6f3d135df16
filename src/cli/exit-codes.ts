/** The process's exit codes, after sysexits.h. When several builds fail, the highest wins. */
export const exitCodes = {
  success: 0,
  findings: 1,
  usage: 64,
  stylesheet: 65,
  file: 66,
  internal: 255,
} as const;

/** A command line that makes no sense. Its message is printed above the usage. */
export class UsageError extends Error {}
