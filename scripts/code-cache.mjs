// Writes V8's code cache for a bundle, with every function compiled. It is a process of its own, since it changes
// V8's flags.
import { createRequire } from 'node:module';
import path from 'node:path';
import v8 from 'node:v8';

const { CachedScript } = createRequire(import.meta.url)('../dist/cached-script.js');

v8.setFlagsFromString('--no-lazy');
const script = new CachedScript(path.resolve(process.argv[2]));
// The cache records the flags, which have to be those of the processes that read it.
v8.setFlagsFromString('--lazy');
script.save(script.builtCacheFile);
