import { patternNamedBy } from '../../memory/approach.ts';
import type { Decision } from '../../memory/decision.ts';
import { lookupKey } from '../../memory/decisions-file.ts';
import { findPhrases, isNegated, isRemoved } from '../../memory/phrasing.ts';
import { modeSignature } from '../../rules/mode-signature.ts';
import type { PatternSignature } from '../../rules/signatures.ts';
import { once, uniqueBy } from '../../source/lists.ts';
import { bare } from '../../source/prose.ts';
import type { Signal } from './mode.ts';
import type { Passage } from './story.ts';

const MAX_CITATIONS = 20;
const MAX_NAME_WORDS = 3;
// How far before a pattern's name a word such as "using" may stand.
const CLAIM_REACH = 3;

/** A pattern or a decision that a text names. With neither, nothing is known by that name. */
export interface Citation {
  written: string;
  where: Passage['where'];
  /** Written as `[[name]]`. */
  isExplicit: boolean;
  decision?: Decision;
  pattern?: PatternSignature;
  /** The text says that the change uses the pattern. */
  isClaim?: boolean;
}

type Patterns = ReadonlyMap<string, PatternSignature>;

export function findCitations(
  passages: readonly Passage[],
  decisions: readonly Decision[],
  patterns: Patterns,
): Citation[] {
  const byKey = once(() => new Map(decisions.map((decision) => [lookupKey(decision.key), decision])));
  const found = passages.flatMap((passage) => [
    ...keysIn(passage, byKey, patterns),
    ...patternsIn(passage, patterns),
  ]);
  const weightOf = ({ isExplicit, isClaim }: Citation): number =>
    Number(isExplicit) * 2 + Number(isClaim === true);
  return uniqueBy(
    found.toSorted((a, b) => weightOf(b) - weightOf(a)),
    ({ decision, pattern, written }) => decision ?? pattern ?? written.toLowerCase(),
  ).slice(0, MAX_CITATIONS);
}

function keysIn(
  { where, sentence }: Passage,
  byKey: () => Map<string, Decision>,
  patterns: Patterns,
): Citation[] {
  const record = new RegExp(`^(${modeSignature().retrospective.record_prefixes.join('|')})-?\\d+$`, 'i');
  return sentence.flatMap((word, at): Citation[] => {
    const marked = /^\[\[(.*)]]$/.exec(word)?.[1];
    const spaced = `${word}-${sentence[at + 1] ?? ''}`;
    const written = marked ?? (record.test(spaced) ? spaced : word.replaceAll('`', ''));
    // A key of one plain word, such as `testing`, is too easily said by chance.
    if ((marked === undefined && !/[-_\d]/.test(written)) || isNegated(sentence, at)) return [];
    const citation = { written, where, isExplicit: marked !== undefined };
    const decision = byKey().get(lookupKey(written));
    if (decision) return [{ ...citation, decision }];
    // In code, `[[Prototype]]` and the like are the language's own terms.
    if (where === 'a code comment') return [];
    const pattern =
      marked === undefined ? undefined : patterns.get(patternNamedBy(marked) ?? marked.toLowerCase());
    if (pattern) return isRemoved(sentence, at) ? [] : [{ ...citation, pattern, isClaim: true }];
    return citation.isExplicit || record.test(written) ? [citation] : [];
  });
}

function patternsIn({ where, sentence }: Passage, patterns: Patterns): Citation[] {
  const { plain_names: plainNames, claims } = modeSignature().retrospective;
  const words = sentence.map(bare);
  const suffixed = words.flatMap((word, end) =>
    /^patterns?$/.test(word)
      ? Array.from({ length: Math.min(MAX_NAME_WORDS, end) }, (_, n) => ({
          start: end - n - 1,
          end,
        })).reverse()
      : [],
  );
  const named = [
    ...suffixed,
    ...(where === 'a code comment' ? [] : findPhrases(sentence, plainNames)),
  ].flatMap(({ start, end }) => {
    const name = words.slice(start, end).join('-');
    const pattern = /^(the|an?|using)-/.test(name) ? undefined : patterns.get(patternNamedBy(name) ?? name);
    return pattern ? [{ start, end, pattern }] : [];
  });
  // "Abstract factory pattern" does not name the factory pattern too.
  return uniqueBy(named, ({ end }) => end)
    .filter(({ start }) => !isNegated(sentence, start) && !isRemoved(sentence, start))
    .map(({ start, end, pattern }) => ({
      ...{
        written: sentence.slice(start, end).join(' ').replaceAll('`', ''),
        where,
        isExplicit: false,
        pattern,
      },
      isClaim: findPhrases(sentence, claims).some(
        (claim) => claim.end <= start && start - claim.end < CLAIM_REACH,
      ),
    }));
}

export function citationSignal({ written, where, isExplicit }: Citation): Signal {
  return {
    mode: 'retrospective',
    strength: isExplicit ? 'explicit' : 'strong',
    signal: `\`${isExplicit ? `[[${written}]]` : written}\` in ${where}`,
  };
}
