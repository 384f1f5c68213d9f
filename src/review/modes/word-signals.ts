import { findPhrases, isNegated, isVerbAt } from '../../memory/phrasing.ts';
import { modeSignature } from '../../rules/mode-signature.ts';
import { uniqueBy } from '../../source/lists.ts';
import { nameList } from '../../source/wording.ts';
import { MODES, type Signal } from './mode.ts';
import type { Passage } from './story.ts';

export function markerSignals(passages: readonly Passage[]): Signal[] {
  return passages.flatMap(({ where, sentence }) =>
    MODES.filter((mode) =>
      sentence.some((word, at) => word.toLowerCase() === `@mode:${mode}` && !isNegated(sentence, at)),
    ).map((mode): Signal => ({ mode, strength: 'explicit', signal: `\`@mode:${mode}\` in ${where}` })),
  );
}

/** "Migrate the cart to Redux" holds `migrate to`, so a phrase's later words may come anywhere after its first. */
function verbsIn({ sentence, where }: Passage, phrases: readonly string[]) {
  return phrases.flatMap((phrase) => {
    const [verb = '', particle] = phrase.split(' ');
    return findPhrases(sentence, [verb])
      .filter(
        ({ start, end }) => !isNegated(sentence, start) && (!particle || sentence.includes(particle, end)),
      )
      .map(({ start }) => ({ phrase, where, isVerb: isVerbAt(sentence, start) }));
  });
}

/** A building word counts as something to be done. As a noun, as in "fix the build", it is only weak. */
export function buildingSignals(passages: readonly Passage[]): Signal[] {
  const { building, generic } = modeSignature().prospective;
  const found = passages.flatMap((passage) => verbsIn(passage, building));
  const verbs = uniqueBy(
    found.filter(({ isVerb }) => isVerb),
    ({ phrase }) => phrase,
  );
  const [first] = verbs;
  if (first) {
    const places = [...new Set(verbs.map(({ where }) => where))].join(' and ');
    const signal = `${nameList(verbs.map(({ phrase }) => phrase))} in ${places}`;
    return [{ mode: 'prospective', strength: verbs.length > 1 ? 'strong' : 'medium', signal }];
  }
  return [...found, ...passages.flatMap((passage) => verbsIn(passage, generic))]
    .slice(0, 1)
    .map(({ phrase, where }) => ({
      mode: 'prospective',
      strength: 'weak',
      signal: `\`${phrase}\` in ${where}`,
    }));
}
