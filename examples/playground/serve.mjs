// `npm run playground` serves the page on this machine. With `-- FOLDER` it writes files for any static host instead.
import path from 'node:path';
import * as esbuild from 'esbuild';

const options = {
  absWorkingDir: import.meta.dirname,
  entryPoints: ['index.html', 'style.css', 'page.mjs', 'worker.mjs'],
  loader: { '.html': 'copy' },
  bundle: true,
  minify: true,
};

const [folder] = process.argv.slice(2);
if (folder === undefined) {
  const context = await esbuild.context({ ...options, outdir: 'served', write: false });
  const { port } = await context.serve({ host: '127.0.0.1' });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
} else {
  await esbuild.build({ ...options, outdir: path.resolve(process.env.INIT_CWD ?? '.', folder) });
}
