/** The error for a thread's stack that runs out before one of our own limits is reached. */
export const stackMessage = 'Nesting exceeds the limit of the stack.';

/**
 * Whether `text` has the words of V8 and JavaScriptCore, or those of SpiderMonkey. A regular expression would not do:
 * V8 ends the process if the stack runs out while it compiles one.
 */
function hasEngineWords(text: string): boolean {
  return text.includes('Maximum call stack size exceeded') || text.includes('too much recursion');
}

/** Whether the JavaScript engine threw `error` because the stack ran out. It may come from another realm. */
export function isStackOverflow(error: unknown): boolean {
  const { name, message } = (error ?? {}) as Partial<Error>;
  return (name === 'RangeError' || name === 'InternalError') && hasEngineWords(message ?? '');
}

/**
 * Whether a compilation that failed with this message may succeed on a larger stack. The stack may also have run out
 * in a callback, or while the error was being written.
 */
export function ranOutOfStack(message: string): boolean {
  return message.includes(stackMessage) || hasEngineWords(message);
}
