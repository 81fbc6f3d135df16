import type { ValuesWith } from './table';

/** What holds for every compilation of a daemon or pool, unless its request says otherwise. */
export type Settings = Readonly<Omit<ValuesWith<{ variable: string }>, 'noCache'>>;
