const bits = 4;
const width = 2 ** bits;

type Branch = unknown[];

/**
 * Replacements for some items of a long array, by position. It is a tree in which a change copies one path, so that
 * all versions of a list or map share the array and most of their patches.
 */
export class Patches<Item> {
  /** Up to this length, copying the whole array is cheaper than patching it and reading through the patches. */
  static readonly longestCopied = 128;
  static readonly none: Patches<never> = new Patches([], 0);

  private constructor(
    private readonly root: Branch,
    /** Where the root's digit is in a position. */
    private readonly shift: number,
  ) {}

  get(position: number): Item | undefined {
    let branch: Branch | undefined = this.root;
    for (let { shift } = this; shift > 0 && branch !== undefined; shift -= bits) {
      branch = branch[shift === this.shift ? position >>> shift : (position >>> shift) % width] as Branch | undefined;
    }
    return branch?.[this.shift === 0 ? position : position % width] as Item | undefined;
  }

  with<Added>(position: number, item: Added): Patches<Item | Added> {
    let { root, shift } = this;
    for (; position >>> shift >= width; shift += bits) root = [root];
    return new Patches(withItem(root, shift, position, item), shift);
  }
}

function withItem(branch: Branch | undefined, shift: number, position: number, item: unknown): Branch {
  const copy = branch === undefined ? [] : branch.slice();
  const digit = (position >>> shift) % width;
  copy[digit] = shift === 0 ? item : withItem(copy[digit] as Branch | undefined, shift - bits, position, item);
  return copy;
}
