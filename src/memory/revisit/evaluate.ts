import coerce from 'semver/functions/coerce.js';
import satisfies from 'semver/functions/satisfies.js';
import { addDays, addMonths, readDate, type Day } from '../dates.ts';
import { compareQuantities, readQuantity } from '../quantities.ts';
import type { Fact, Facts } from '../team-facts.ts';
import { isVersion } from './comparison.ts';
import { termsOf, type Condition, type Operator, type Term } from './condition.ts';

export type Result = 'met' | 'not_met' | 'unknown';

export interface Circumstances {
  facts: Facts;
  today: Day;
  /** As it was written. Spans count from its first day. */
  decided?: string;
}

export interface TermStatus {
  term: Term;
  result: Result;
  /** The name of the fact that it asks about, and what is known of that. */
  name?: string;
  fact?: Fact;
  /** The day on which a date or a span falls. */
  day?: Day;
}

export interface RevisitStatus {
  result: Result;
  terms: TermStatus[];
}

export function evaluateCondition(condition: Condition, circumstances: Circumstances): RevisitStatus {
  const statuses = new Map(termsOf(condition).map((term) => [term, evaluateTerm(term, circumstances)]));

  // Kleene logic: `unknown` decides only when nothing else does.
  function resultOf(node: Condition): Result {
    if (node.kind === 'not')
      return ({ met: 'not_met', not_met: 'met', unknown: 'unknown' } as const)[resultOf(node.operand)];
    if (!('operands' in node)) return statuses.get(node)?.result ?? 'unknown';
    const results = node.operands.map(resultOf);
    const [decisive, otherwise]: [Result, Result] =
      node.kind === 'and' ? ['not_met', 'met'] : ['met', 'not_met'];
    if (results.includes(decisive)) return decisive;
    return results.includes('unknown') ? 'unknown' : otherwise;
  }
  return { result: resultOf(condition), terms: [...statuses.values()] };
}

function toResult(holds: boolean | undefined): Result {
  if (holds === undefined) return 'unknown';
  return holds ? 'met' : 'not_met';
}

/** The names under which a term's fact may be known. */
export function factNamesOf(term: Term): string[] {
  if (term.kind === 'comparison') return [term.fact, `package:${term.subject}`];
  return term.kind === 'issue' ? [term.fact] : [];
}

function evaluateTerm(term: Term, { facts, today, decided }: Circumstances): TermStatus {
  if (term.kind === 'prose') return { term, result: 'unknown' };
  if (term.kind === 'date')
    return { term, result: toResult(today >= term.day !== term.before), day: term.day };
  if (term.kind === 'span') {
    const start = readDate(decided ?? '')?.day;
    const day = start && (term.unit === 'days' ? addDays : addMonths)(start, term.amount);
    return { term, result: toResult(day === undefined ? undefined : today >= day), day };
  }
  const name = factNamesOf(term).find((candidate) => facts.has(candidate)) ?? term.fact;
  const fact = facts.get(name);
  if (!fact) return { term, result: 'unknown', name };
  const value = fact.value.toLowerCase();
  const holds =
    term.kind === 'issue'
      ? issueHolds(value, term.state)
      : comparisonHolds(value, term.operator, term.value, name.startsWith('package:'));
  return { term, result: toResult(holds), name, fact };
}

function issueHolds(value: string, wanted: 'open' | 'closed'): boolean | undefined {
  const state = value === 'merged' ? 'closed' : value;
  return state === 'open' || state === 'closed' ? state === wanted : undefined;
}

const HOLDS: Record<Operator, (order: number) => boolean> = {
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
};

function comparisonHolds(
  actual: string,
  operator: Operator,
  wanted: string,
  isPackage: boolean,
): boolean | undefined {
  if (isPackage || isVersion(actual) || isVersion(wanted)) {
    const version = coerce(actual);
    if (!version) return undefined;
    return operator === '!=' ? !satisfies(version, wanted) : satisfies(version, operator + wanted);
  }
  const [left, right] = [readQuantity(actual), readQuantity(wanted)];
  if (!right) return (actual === wanted) === (operator === '=');
  const order = left && compareQuantities(left.quantity, right.quantity);
  return order === undefined ? undefined : HOLDS[operator](order);
}
