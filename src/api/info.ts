import { versionOf } from '../protocol/version';

const { compilerVersion, implementationName, implementationVersion } = versionOf(1);

/** Lines of a name, a tab and a version. Tools choose how to call Sass by the first, so sassd comes second. */
export const info: string = `sass-embedded\t${compilerVersion}\n${implementationName}\t${implementationVersion}`;
