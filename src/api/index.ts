// The package's entry point. The default export is for imports that a bundler or TypeScript turned into `require`.
import * as sass from './exports';

// Bundling renames classes that share a name with the compiler's own, and logs and test reports would show that.
for (const [name, member] of Object.entries(sass)) {
  if (typeof member === 'function') Object.defineProperty(member, 'name', { value: name });
}

export * from './exports';
export default sass;
