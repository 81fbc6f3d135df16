import { version as packageVersion } from '../../package.json';
import type { Edition } from '../source/edition';
import { releases } from '../source/release';
import type { Version } from './envelope';

export const extensions: readonly string[] = [
  'host-mixins',
  'cancel',
  'editions',
  'overlays',
  'stable-importers',
  'ascii-only',
  'urls',
  'variables',
  'profile',
];

/** The compiler's version is that of the Sass release whose language `edition` is. */
export function versionOf(edition: Edition = 1): Version {
  return {
    protocolVersion: '3.4.0',
    compilerVersion: releases[edition],
    implementationVersion: packageVersion,
    implementationName: 'sassd',
  };
}
