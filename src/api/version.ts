/** A release of Sass. In `fatalDeprecations` it selects everything that was deprecated by then. */
export class Version {
  constructor(
    readonly major: number,
    readonly minor: number,
    readonly patch: number,
  ) {
    if (![major, minor, patch].every((part) => Number.isInteger(part) && part >= 0)) {
      throw new Error(`Invalid version ${this}: its parts must be non-negative integers.`);
    }
  }

  /** Reads "major.minor.patch". */
  static parse(version: string): Version {
    const match = /^(\d+)\.(\d+)\.(\d+)$/.exec(version);
    if (match === null) throw new Error(`Invalid version "${version}": expected major.minor.patch.`);
    return new Version(Number(match[1]), Number(match[2]), Number(match[3]));
  }

  toString(): string {
    return `${this.major}.${this.minor}.${this.patch}`;
  }
}
