/** The empty list that all nodes share. It is made so that V8 gives it the same shape as lists of nodes. */
export const noItems: readonly never[] = [undefined].slice(1) as never[];

/**
 * `items` and then `item`; the argument must not be used again. Most lists in a tree are short, and `push` would
 * reserve room for 17 items in each.
 */
export function withItem<Item>(items: readonly Item[], item: Item): readonly Item[] {
  const length = items.length;
  if (length === 0) return [item];
  if (length === 1) return [items[0], item];
  if (length === 2) return [items[0], items[1], item];
  if (length === 3) return [items[0], items[1], items[2], item];
  (items as Item[]).push(item);
  return items;
}
