// The time from an edit to its diagnostics, in a file below Bootstrap.
import path from 'node:path';
import { withEditor } from './language-client.mjs';
import { libraries, loadPathsOf } from './libraries.mjs';
import { median, repeat, timed } from './sampling.mjs';

/** The median milliseconds for an edit that brings an error, and for one that mends it. */
export function timeDiagnostics(folder) {
  const textWith = (value) => `${libraries.bootstrap.entry}\n.mine { margin: ${value}; }\n`;
  const settings = { loadPaths: loadPathsOf('bootstrap') };
  return withEditor({ folder, file: path.join(folder, 'main.scss'), text: textWith(0), settings }, async (editor) => {
    let count = 0;
    const edit = (value, expectedErrors) =>
      timed(async () => {
        if ((await editor.edit(textWith(value))) !== expectedErrors)
          throw new Error(`Expected ${expectedErrors} errors for ${value}.`);
      });
    const pair = async () => [await edit(`$missing-${++count}`, 1), await edit(`$spacer * ${count}`, 0)];
    await editor.firstDiagnostics;
    await repeat(1000, 2, pair);
    const pairs = await repeat(1000, 5, pair);
    return { breakMs: median(pairs.map(([ms]) => ms)), mendMs: median(pairs.map(([, ms]) => ms)) };
  });
}
