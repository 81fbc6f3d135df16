import { Compiler } from '../../src/compiler/compiler';
import { compile } from '../support/compile';

/** Long enough for the compiler to ask the host whether to stop, which is how these tests see that it ran. */
export const slow = '@for $i from 1 through 5000 {}';

/** Compiles with one compiler again and again. `files` may be changed in between. */
export function session(files, compiler = new Compiler()) {
  return (source, options = {}) => {
    let polls = 0;
    const interruption = () => void polls++;
    const result = compile(source, { files, compiler, ...options, host: { interruption, ...options.host } });
    return { ...result, css: result.css ?? result.error.message, ran: polls > 0 };
  };
}
