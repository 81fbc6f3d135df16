// Apart from the table of options, which a starting thread would otherwise have to load for it.
export const defaultCacheBytes = 256 * 2 ** 20;
