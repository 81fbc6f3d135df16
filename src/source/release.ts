import type { Edition } from './edition';

/** The release of Dart Sass whose language each edition is. */
export const releases: Readonly<Record<Edition, string>> = { 1: '1.109.0', 2: '2.1.0' };

/** Whether `version` is later than `other`. Both start with major.minor.patch. */
export function isAfter(version: string, other: string): boolean {
  const [a, b] = [version, other].map((each) => each.split('.').map((part) => Number.parseInt(part, 10)));
  return (a[0] - b[0] || a[1] - b[1] || a[2] - b[2]) > 0;
}
