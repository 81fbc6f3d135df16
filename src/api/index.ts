// The package's entry point. The default export is for imports that a bundler or TypeScript turned into `require`.
import * as sass from './exports';

export * from './exports';
export default sass;
