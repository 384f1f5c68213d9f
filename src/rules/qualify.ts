import { groupBy } from '../source/lists.ts';
import { wordsOf } from '../source/wording.ts';
import { isType, type Candidate } from './patterns/candidate.ts';
import { required, type PatternSignature } from './signatures.ts';

const NAME_BONUS = 0.15;
const TYPE_BONUS = 0.1;
const MIN_SIGNALS = 2;

/** A candidate that has reached its signature's threshold. */
export interface Qualified {
  candidate: Candidate;
  signature: PatternSignature;
  symbol: string;
  strength: number;
  signals: string[];
  /** Its author called it by the pattern's own name. */
  isClaimed: boolean;
}

export function round(value: number): number {
  return Math.round(value * 100) / 100;
}

/** The candidates that qualify, and of several for one declaration the strongest. */
export function qualify(candidates: readonly Candidate[], signature: PatternSignature): Qualified[] {
  const qualified = candidates
    .flatMap((candidate) => weigh(candidate, signature) ?? [])
    .sort((a, b) => b.strength - a.strength);
  return [
    ...groupBy(qualified, ({ candidate, symbol }) => `${candidate.subject.file.path} ${symbol}`).values(),
  ].map(([best]) => best);
}

function weigh(candidate: Candidate, signature: PatternSignature): Qualified | undefined {
  const { form, subject, roles, typed } = candidate;
  const weights = Object.entries(required(signature.forms[form], `${signature.id} form ${form}`));
  const matched = weights.filter(([signal]) =>
    required(candidate.signals[signal], `${signature.id} signal ${signal}`),
  );
  const total = (entries: typeof weights): number => entries.reduce((sum, [, weight]) => sum + weight, 0);
  const words = new Set([...roles.map(({ name }) => name), ...(candidate.names ?? [])].flatMap(wordsOf));
  const isNamed = signature.names.some((name) => words.has(name));
  const strength = round(
    Math.min(1, total(matched) / total(weights) + (isNamed ? NAME_BONUS : 0) + (typed ? TYPE_BONUS : 0)),
  );
  if (matched.length < Math.min(MIN_SIGNALS, weights.length) || strength < signature.threshold)
    return undefined;
  return {
    ...{ candidate, signature, strength, symbol: candidate.symbol ?? subject.symbol },
    signals: [
      ...matched.map(([signal]) => signal),
      ...(isNamed ? ['conventional-name'] : []),
      ...(typed ? ['typed'] : []),
    ],
    isClaimed: words.has(signature.names[0] ?? ''),
  };
}

/** Is the code of `entry` already accounted for by `other`: its main declaration, or all the others that it names? */
function isCoveredBy({ candidate }: Qualified, other: Qualified): boolean {
  const cast = new Set([other.candidate.subject, ...other.candidate.roles.map(({ player }) => player)]);
  const rest = candidate.roles
    .map(({ player }) => player)
    .filter((player) => player !== candidate.subject && isType(player));
  return cast.has(candidate.subject) || (rest.length > 1 && rest.every((player) => cast.has(player)));
}

/**
 * One piece of code gets its best name only. Between look-alikes `yields_to` decides,
 * unless the author has called the code by the name of just one of them.
 */
export function prevailing(entries: readonly Qualified[], rivals: readonly Qualified[]): Qualified[] {
  const losesTo = (entry: Qualified, other: Qualified): boolean => {
    const yields = entry.signature.yields_to.includes(other.signature.id);
    if (!yields && !other.signature.yields_to.includes(entry.signature.id)) return false;
    return (entry.isClaimed === other.isClaimed ? yields : other.isClaimed) && isCoveredBy(entry, other);
  };
  return entries.filter((entry) => !rivals.some((other) => losesTo(entry, other)));
}
