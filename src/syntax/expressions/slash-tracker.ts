import type { BinaryExpression, Expression } from '../tree/expressions';

type Undecided = { -readonly [Key in keyof BinaryExpression]: BinaryExpression[Key] };

/**
 * In edition 1, `(1/2)` divides but `(1/2 3)` keeps its slash, and which of the two it is shows only later.
 * A slash in parentheses therefore starts as a division, and is changed if a list turns out to surround it.
 */
export class SlashTracker {
  /** Whether parentheses are open in which no list has been seen. */
  inParentheses = false;
  /** The divisions in those parentheses that would keep their slash elsewhere. */
  readonly undecided: Undecided[] = [];

  /** Call at a list's first separator. `first` is its first item, and `count` how many were undecided before that. */
  foundList(first: Expression, count: number): void {
    const undecided = this.undecided;
    if (this.inParentheses) {
      this.inParentheses = false;
      if (!isAtMostOneSlash(first)) return;
      for (let index = count; index < undecided.length; index++) undecided[index].allowsSlash = true;
    } else if (first.kind === 'binary' && isAtMostOneSlash(first)) {
      // A list inside the second item was found first.
      const index = undecided.indexOf(first, count);
      if (index >= 0) undecided[index].allowsSlash = true;
    }
  }
}

function isAtMostOneSlash(item: Expression): boolean {
  return item.kind !== 'binary' || (item.operator === '/' && item.left.kind !== 'binary');
}
