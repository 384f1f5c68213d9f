import { modeSignature } from '../rules/mode-signature.ts';
import { memoize, once, unique } from '../source/lists.ts';
import type { Decision } from './decision.ts';
import { stemOf } from './phrasing.ts';

const MAX_WHY_LENGTH = 2000;
// A word of the key or the subject says more than one in the reasons.
const SUBJECT_WEIGHT = 2;

const vocabulary = once(() => {
  const { synonyms, stop_words: stopWords } = modeSignature();
  return {
    ignored: new Set(stopWords.map(stemOf)),
    meanings: new Map(
      synonyms.flatMap((words) => words.map((word) => [stemOf(word), stemOf(words[0] ?? word)])),
    ),
  };
});

function termOf(word: string): string {
  const { ignored, meanings } = vocabulary();
  const stem = stemOf(word);
  return ignored.has(stem) || word.length < 2 ? '' : (meanings.get(stem) ?? stem);
}

/** The words that carry a text's meaning, each in one form. */
export function termsIn(text: string, toTerm = termOf): string[] {
  return unique((text.normalize().match(/[\p{L}\d]+/gu) ?? []).map((word) => toTerm(word)).filter(Boolean));
}

export interface Relevant {
  decision: Decision;
  /** From 0 to 1: the share of the query that it holds, with rare words counting more. */
  relevance: number;
  /** How many of the query's words it holds. */
  shared: number;
}

/** The decisions that share words with a query, by relevance and certainty. */
export function rankByWords(query: string, decisions: readonly Decision[]): Relevant[] {
  const toTerm = memoize(termOf);
  const asked = termsIn(query, toTerm);
  const hits = decisions.flatMap((decision) => {
    const { key, approach = '', why, instead = '', match } = decision;
    const subject = termsIn(`${key} ${approach} ${match.packages?.join(' ') ?? ''}`, toTerm);
    const reasons = termsIn(`${why.slice(0, MAX_WHY_LENGTH)} ${instead}`, toTerm);
    const weights = asked.map((term) =>
      subject.includes(term) ? SUBJECT_WEIGHT : Number(reasons.includes(term)),
    );
    return weights.some(Boolean) ? [{ decision, weights }] : [];
  });
  const rarities = asked.map((_, at) =>
    Math.log(1 + decisions.length / (1 + hits.filter(({ weights }) => weights[at]).length)),
  );
  const sum = (weightAt: (at: number) => number): number =>
    rarities.reduce((total, rarity, at) => total + rarity * weightAt(at), 0);
  const scoreOf = ({ decision, relevance }: Relevant): number => relevance * (1 + decision.certainty);
  return hits
    .map(({ decision, weights }) => ({
      decision,
      relevance: sum((at) => weights[at] ?? 0) / sum(() => SUBJECT_WEIGHT),
      shared: weights.filter(Boolean).length,
    }))
    .sort((a, b) => scoreOf(b) - scoreOf(a));
}
