import { stemmer } from 'stemmer';
import { modeSignature } from '../rules/mode-signature.ts';
import { memoizeWeakly } from '../source/lists.ts';
import type { Sentence } from '../source/prose.ts';

// A negation further back than this belongs to another verb.
const NEGATION_REACH = 6;

export function stemOf(word: string): string {
  return stemmer(word.replace(/^re-/i, 're')).replace(/y$/, 'i');
}

const stemsOf = memoizeWeakly((words: Sentence) => words.map(stemOf));
const phrasesOf = memoizeWeakly((phrases: readonly string[]) =>
  phrases.map((phrase) => ({ phrase, stems: phrase.split(' ').map(stemOf) })),
);

export interface Phrase {
  phrase: string;
  start: number;
  end: number;
}

/** Where any of these phrases stands, in any of its forms. A word in backticks is a name, and matches none. */
export function findPhrases(sentence: Sentence, phrases: readonly string[]): Phrase[] {
  const stems = stemsOf(sentence);
  return stems.flatMap((_, start) =>
    phrasesOf(phrases)
      .filter((known) => known.stems.every((stem, at) => stems[start + at] === stem))
      .map(({ phrase, stems: { length } }) => ({ phrase, start, end: start + length })),
  );
}

export function hasPhrase(sentence: Sentence, phrases: readonly string[]): boolean {
  return findPhrases(sentence, phrases).length > 0;
}

/** The words since the last comma or colon, in lower case. */
function leadOf(sentence: Sentence, at: number): string {
  const before = sentence.slice(0, at);
  return before
    .slice(before.findLastIndex((word) => word === ',' || word === ':') + 1)
    .slice(-NEGATION_REACH)
    .join(' ')
    .toLowerCase()
    .replace(/why (not|don't we)/, 'should');
}

export function isNegated(sentence: Sentence, at: number): boolean {
  const lead = ` ${leadOf(sentence, at)} `;
  return (
    /n't |\b(dont|wont) /.test(lead) ||
    modeSignature().proposing.negations.some((word) => lead.includes(` ${word} `))
  );
}

/** Is the thing named here on its way out, as in "remove the singleton" or "migrate from Redux"? */
export function isRemoved(sentence: Sentence, at: number): boolean {
  const lead = leadOf(sentence, at).replace(/^.*\b(with|to|into|by|and|using|of)( |$)/, '');
  return (
    hasPhrase(lead.split(' '), modeSignature().proposing.removals) || /\brid of\b/.test(leadOf(sentence, at))
  );
}

/** Is the word here something to be done, as in "Let's build", and not "the build" or "fails to build"? */
export function isVerbAt(sentence: Sentence, at: number): boolean {
  const { lead_ins: leadIns, troubles } = modeSignature().proposing;
  const lead = ` ${leadOf(sentence, at)}`;
  const [word = '', next = ':'] = sentence.slice(at).map((each) => each.toLowerCase());
  const isNoun =
    /^(is|was|are|has|on|of|:|,)$/.test(next) || (sentence.slice(at, at + 3).includes(':') && at === 0);
  const isReport =
    /^(using|building|creating|adding|build|design)$/.test(word) &&
    sentence.slice(at).some((each) => troubles.includes(each.toLowerCase()));
  // "We use" and "it supports" state how things are.
  const isStatement =
    /^(use|support)s?$/.test(word) && /(?<!should|shall|could|can) (we|i|it|this)$/.test(lead);
  const isLedIn = lead === ' ' || leadIns.some((leadIn) => lead.endsWith(` ${leadIn}`));
  const isAside = /\b(when|whenever|after|while|how (do|can))\b/.test(lead);
  return isLedIn && !isNoun && !isReport && !isStatement && !isAside && !isNegated(sentence, at);
}
