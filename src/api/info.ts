import { versionOf } from '../protocol/version';
import { runtime } from './runtime/current';

const { compilerVersion, implementationName, implementationVersion } = versionOf(1);

// sass-loader 8 to 11 take everything between the first two tabs for the version.
const firstLine =
  runtime.standsInFor === 'sass'
    ? `dart-sass\t${compilerVersion}\t(Sass Compiler)`
    : `sass-embedded\t${compilerVersion}`;

/** Lines of a name, a tab and a version. Tools choose how to call Sass by the first, so sassd comes second. */
export const info: string = `${firstLine}\n${implementationName}\t${implementationVersion}`;
