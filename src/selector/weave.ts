// The algorithm for weaving selectors is the Sass project's.
import { combinations } from './combinations';
import { ComplexSelector } from './complex-selector';
import { CompoundSelector } from './compound-selector';
import { isPseudoElement } from './pseudo-selector';
import { prefixedSelector, type SimpleSelector } from './simple-selector';
import { checkSize, type WorkBudget } from './size';
import { compoundCovers, sequenceCovers } from './superselector';
import { unifyComplexes } from './unify';
import { unifyCompounds } from './unify-compound';

/** Compound selectors that stay next to one another. */
type Run = readonly CompoundSelector[];

/** The runs that may stand at one place in a selector. */
type Choice = readonly Run[];

/**
 * Joins `parts`, where the subject of each is nested in the subject of the one before, in each order that their
 * ancestors may take. `.a .b` and `.c .d` give `.a .b .c .d` and `.c .a .b .d`.
 */
export function weave(
  parts: readonly ComplexSelector[],
  forceLineBreak: boolean,
  budget: WorkBudget,
): readonly ComplexSelector[] {
  const first = parts[0];
  if (parts.length === 1) {
    return forceLineBreak && !first.lineBreak
      ? [new ComplexSelector(first.leading, first.compounds, true, first.span)]
      : parts;
  }
  let results = [first];
  for (let i = 1; i < parts.length; i++) {
    const part = parts[i];
    const longer: ComplexSelector[] = [];
    for (const prefix of results) {
      budget.spend(prefix.size + part.size);
      if (part.compounds.length <= 1) {
        longer.push(prefix.followedBy(part, prefix.span, forceLineBreak));
        continue;
      }
      if (prefix.leading !== '' && part.leading !== '' && prefix.leading !== part.leading) continue;
      if (prefix.leading.length > 1 || part.leading.length > 1) continue;
      const lineBreak = prefix.lineBreak || part.lineBreak || forceLineBreak;
      for (const runs of interleave(prefix.compounds.slice(), part.compounds.slice(0, -1), budget)) {
        budget.spend(prefix.size + part.size);
        const compounds = runs.flat();
        compounds.push(part.last);
        longer.push(new ComplexSelector(prefix.leading || part.leading, compounds, lineBreak, prefix.span));
      }
      checkSize(longer.length, longer.length * (prefix.size + part.size));
    }
    results = longer;
  }
  return results;
}

/** The ways to merge two chains of ancestors of one element. Uses up both arrays. */
function interleave(left: CompoundSelector[], right: CompoundSelector[], budget: WorkBudget): Run[][] {
  const ending = takeEnding(left, right, budget);
  if (ending === undefined || !shareRoot(left, right)) return [];
  const leftRuns = splitIntoRuns(left);
  const rightRuns = splitIntoRuns(right);

  const choices: Choice[] = [];
  for (const shared of sharedRuns(rightRuns, leftRuns, budget)) {
    const takeBefore = (runs: Run[]): Run => {
      const at = runs.findIndex((run) => ancestryCovers(run, shared, budget));
      const before = runs.splice(0, at < 0 ? runs.length : at).flat();
      runs.shift();
      return before;
    };
    choices.push(eitherOrder(takeBefore(leftRuns), takeBefore(rightRuns)), [shared]);
  }
  choices.push(eitherOrder(leftRuns.flat(), rightRuns.flat()));
  return combinations(choices.concat(ending));
}

function eitherOrder(a: Run, b: Run): Choice {
  return a.length === 0 || b.length === 0 ? [a.concat(b)] : [a.concat(b), b.concat(a)];
}

/** Removes and merges the ends of both chains that combinators tie to what follows. Undefined if they conflict. */
function takeEnding(left: CompoundSelector[], right: CompoundSelector[], budget: WorkBudget): Choice[] | undefined {
  const ending: Choice[] = [];
  for (;;) {
    const leftLink = left.at(-1)?.combinators ?? '';
    const rightLink = right.at(-1)?.combinators ?? '';
    if (leftLink === '' && rightLink === '') return ending.reverse();
    if (leftLink.length > 1 || rightLink.length > 1) return undefined;

    if (leftLink === '' || rightLink === '') {
      const loose = leftLink === '' ? left : right;
      const tied = takeLast(leftLink === '' ? right : left);
      if (tied.combinators === '>' && loose.length > 0 && compoundCovers(loose[loose.length - 1], tied, budget))
        loose.pop();
      ending.push([[tied]]);
    } else if ((leftLink === '>') !== (rightLink === '>')) {
      // The parent of the element is the parent of its sibling too.
      ending.push([[takeLast(leftLink === '>' ? right : left)]]);
    } else {
      const choice = mergeAlike(takeLast(left), takeLast(right), budget);
      if (choice.length === 0) return undefined;
      ending.push(choice);
    }
  }
}

function takeLast(compounds: CompoundSelector[]): CompoundSelector {
  return compounds.pop() as CompoundSelector;
}

/** The ways to place two parents, or two earlier siblings, of one element. */
function mergeAlike(a: CompoundSelector, b: CompoundSelector, budget: WorkBudget): Choice {
  if (a.combinators !== '~' && b.combinators === '~') return mergeAlike(b, a, budget);
  const choice: Run[] = [];
  if (a.combinators === '~') {
    if (compoundCovers(a, b, budget)) return [[b]];
    if (b.combinators === '~' && compoundCovers(b, a, budget)) return [[a]];
    choice.push([a, b]);
    if (b.combinators === '~') choice.push([b, a]);
  }
  const unified = unifyCompounds(a.simples, b.simples);
  if (unified !== undefined) choice.push([b.withSimples(unified)]);
  return choice;
}

/** Makes both chains start with what either says of the root. False if they conflict. */
function shareRoot(left: CompoundSelector[], right: CompoundSelector[]): boolean {
  const isLeftRooted = left.length > 0 && left[0].simples.some(selectsRoot);
  const isRightRooted = right.length > 0 && right[0].simples.some(selectsRoot);
  if (isLeftRooted && isRightRooted) {
    const root = unifyCompounds(left[0].simples, right[0].simples);
    if (root === undefined) return false;
    left[0] = left[0].withSimples(root);
    right[0] = right[0].withSimples(root);
  } else if (isLeftRooted) {
    right.unshift(left[0]);
  } else if (isRightRooted) {
    left.unshift(right[0]);
  }
  return true;
}

function selectsRoot(simple: SimpleSelector): boolean {
  if (simple.kind !== 'pseudo' || simple.isElement) return false;
  const name = simple.baseName;
  return name === 'root' || name === 'scope' || name === 'host' || name === 'host-context';
}

/** Splits at each descendant combinator. */
function splitIntoRuns(compounds: Run): Run[] {
  const runs: Run[] = [];
  for (let start = 0, i = 0; i < compounds.length; i++) {
    if (compounds[i].combinators !== '' && i < compounds.length - 1) continue;
    runs.push(compounds.slice(start, i + 1));
    start = i + 1;
  }
  return runs;
}

/** The longest sequence of runs that can each stand for a run of `a` and one of `b`. */
function sharedRuns(a: readonly Run[], b: readonly Run[], budget: WorkBudget): Run[] {
  if (a.length === 0 || b.length === 0) return [];
  budget.spend(a.length * b.length * PAIR_COST);
  const merged = a.map((x) => b.map((y) => mergeRuns(x, y, budget)));
  const width = b.length + 1;
  const lengths = new Uint32Array((a.length + 1) * width);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0, at = i * width; j < b.length; j++, at++) {
      lengths[at + width + 1] = merged[i][j] ? lengths[at] + 1 : Math.max(lengths[at + width], lengths[at + 1]);
    }
  }
  const shared: Run[] = [];
  for (let i = a.length - 1, j = b.length - 1; i >= 0 && j >= 0; ) {
    const run = merged[i][j];
    if (run !== undefined) {
      shared.push(run);
      i--;
      j--;
    } else if (lengths[(i + 1) * width + j] > lengths[i * width + j + 1]) j--;
    else i--;
  }
  return shared.reverse();
}

const PAIR_COST = 8;

function mergeRuns(a: Run, b: Run, budget: WorkBudget): Run | undefined {
  if (a.length === b.length && a.every((compound, i) => compound.equals(b[i]))) return a;
  if (ancestryCovers(a, b, budget)) return b;
  if (ancestryCovers(b, a, budget)) return a;
  if (!shareUniqueSelector(a, b)) return undefined;
  const complexes = [a, b].map((run) => new ComplexSelector('', run, false, run[0].span));
  const unified = unifyComplexes(complexes, budget);
  return unified?.length === 1 ? unified[0].compounds : undefined;
}

/** Whether both name the same id or pseudo-element, which can occur only once in a chain. */
function shareUniqueSelector(a: Run, b: Run): boolean {
  const isUnique = (simple: SimpleSelector): boolean => simple.kind === 'id' || isPseudoElement(simple);
  const isInB = ({ key }: SimpleSelector): boolean => b.some(({ simples }) => simples.some((each) => each.key === key));
  return a.some(({ simples }) => simples.some((simple) => isUnique(simple) && isInB(simple)));
}

/** Whether `wide` covers `narrow` when the same subject follows each. */
function ancestryCovers(wide: Run, narrow: Run, budget: WorkBudget): boolean {
  if (wide.length > narrow.length) return false;
  const span = wide[0].span;
  const subject = new CompoundSelector([prefixedSelector('placeholder', '%', span)], '', span);
  return sequenceCovers(wide.concat(subject), narrow.concat(subject), budget);
}
