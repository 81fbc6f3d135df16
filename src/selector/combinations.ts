import { checkSize } from './size';

/** Every way to take one option from each of `choices`. The option from the first choice changes fastest. */
export function combinations<Option>(choices: readonly (readonly Option[])[]): Option[][] {
  let count = 1;
  for (let i = 0; i < choices.length; i++) count *= choices[i].length;
  checkSize(count, count * choices.length);
  const result: Option[][] = [];
  for (let index = 0; index < count; index++) {
    const picked: Option[] = [];
    for (let i = 0, rest = index; i < choices.length; i++) {
      picked.push(choices[i][rest % choices[i].length]);
      rest = Math.floor(rest / choices[i].length);
    }
    result.push(picked);
  }
  return result;
}
