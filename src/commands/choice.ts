import { InputError } from '../source/problem.ts';
import { nameList, unknownName, wordsOf } from '../source/wording.ts';

const MAX_LISTED = 12;

/** An id as people type it: `Factory Method`, `factory` and `factory-method` are one. */
export function choice<Choice extends string>(
  what: string,
  typed: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  if (typed === undefined) return undefined;
  const id = wordsOf(typed).join('-').replace('behavioural', 'behavioral').replace(/^the-/, '');
  const spellings = [
    typed,
    id,
    id.replace(/-pattern$/, ''),
    `${id.replace(/-pattern$/, '')}-method`,
    id.replace(/s$/, ''),
  ];
  const found = spellings.flatMap((spelling) => choices.filter((candidate) => candidate === spelling))[0];
  if (found !== undefined) return found;
  throw new InputError(
    unknownName(what, typed, choices) +
      (choices.length <= MAX_LISTED ? ` The choices are ${nameList(choices, MAX_LISTED)}.` : ''),
  );
}
