/** The language that a file is written in: 1 is that of Dart Sass 1.109, 2 that of Dart Sass 2.1. */
export type Edition = 1 | 2;
