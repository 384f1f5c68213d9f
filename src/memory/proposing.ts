import { modeSignature } from '../rules/mode-signature.ts';
import { bare, type Sentence } from '../source/prose.ts';
import { findPhrases, hasPhrase, isNegated, isRemoved, isVerbAt } from './phrasing.ts';

const PARTICLES = new Set(['in', 'back', 'up', 'out', 'using']);
const TOWARDS = new Set(['to', 'with', 'in', 'on', 'using', 'into', 'onto', 'via']);
const ENDS_A_NAME = new Set([
  ...TOWARDS,
  ...[
    'for',
    'as',
    'of',
    'from',
    'by',
    'at',
    'over',
    'about',
    'instead',
    'rather',
    'because',
    'since',
    'so',
    'that',
  ],
  ...[
    'which',
    'when',
    'if',
    'not',
    'without',
    'here',
    'again',
    'back',
    'everywhere',
    'now',
    'too',
    'please',
    ':',
  ],
]);
const JOINS = new Set(['and', 'or', ',']);

/** Something that a sentence asks for. */
export interface Proposed {
  /** Its name with the words before it, as in "a new GraphQL endpoint". */
  name: Sentence;
  /** From its name to the end of the sentence. */
  rest: Sentence;
}

/** What a sentence asks to have. "Remove X", "X is broken" and "don't use X" ask for nothing. */
export function proposedIn(sentence: Sentence): Proposed[] {
  const { verbs, changes, labels, wishes } = modeSignature().proposing;
  const doing = (phrases: string[]) =>
    findPhrases(sentence, phrases).filter(({ start }) => isVerbAt(sentence, start));
  const word = (at: number): string => bare(sentence[at] ?? '');
  const objects = doing(verbs).map(({ end }) => {
    if (word(end) === 'support' && word(end + 1) === 'for') return end + 2;
    return PARTICLES.has(word(end)) || word(end) === 'for' ? end + 1 : end;
  });
  const destinations = doing(changes).flatMap(({ phrase, end }) =>
    sentence.flatMap((_, at) => {
      // "Add a field to the GraphQL schema" works on what is there.
      const isOnward = /^(add|create)$/.test(phrase) ? /^(using|via)$/.test(word(at)) : TOWARDS.has(word(at));
      return at >= end && isOnward && !isNegated(sentence, at) && word(at + 1) !== 'the' ? at + 1 : [];
    }),
  );
  const labelled = findPhrases(sentence, labels).flatMap(({ phrase, start, end }) =>
    start === 0 && (word(end) === ':' || phrase.endsWith('about')) ? end + Number(word(end) === ':') : [],
  );
  const wished = findPhrases(sentence, wishes)
    .filter(({ start, end }) => start > 0 && start <= 3 && /^(|for|in|here)$/.test(word(end)))
    .map(() => 0);
  const bareNames = [...labelled, ...wished].filter((at) => isOnlyAName(sentence.slice(at)));
  return [...objects, ...destinations, ...bareNames].flatMap((at) => namesFrom(sentence.slice(at)));
}

/** All of a plan is proposed, so "GraphQL for the API" and "dates are formatted with moment" count as well. */
export function plannedIn(sentence: Sentence): Proposed[] {
  const used = findPhrases(sentence, ['use', 'with', 'via', 'through']).map(({ end }) => end);
  const starts = [0, ...used].filter((at) => !isNegated(sentence, at) && !isRemoved(sentence, at));
  return [...proposedIn(sentence), ...starts.flatMap((at) => namesFrom(sentence.slice(at)))];
}

function isOnlyAName(words: Sentence): boolean {
  const { removals, troubles, negations } = modeSignature().proposing;
  return ![removals, troubles, negations, ['fix', 'is']].some((phrases) => hasPhrase(words, phrases));
}

/** The things in a list such as "Redux and a thunk layer for the cart". */
function namesFrom(words: Sentence): Proposed[] {
  const { asides, removals } = modeSignature().proposing;
  const end = words.findIndex((word, at) => {
    // "CSS in JS" is one name.
    const isInside = /^in$/i.test(word) && /^js$/i.test(words[at + 1] ?? '');
    return (ENDS_A_NAME.has(word.toLowerCase()) && !isInside) || JOINS.has(word.toLowerCase());
  });
  const name = end < 0 ? words : words.slice(0, end);
  if (hasPhrase(name, removals) || isNegated(name, name.length)) return [];
  const own = name.length === 0 || hasPhrase(name, asides) ? [] : [{ name, rest: words }];
  return JOINS.has(bare(words[end] ?? '')) ? [...own, ...namesFrom(words.slice(end + 1))] : own;
}
