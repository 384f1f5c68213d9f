import { InputError } from '../../source/problem.ts';
import type { Day } from '../dates.ts';

export type Operator = '>' | '>=' | '<' | '<=' | '=' | '!=';

export type Term = { text: string } & (
  | { kind: 'comparison'; fact: string; subject: string; operator: Operator; value: string }
  | { kind: 'date'; day: Day; before: boolean }
  | { kind: 'span'; amount: number; unit: 'days' | 'months' }
  | { kind: 'issue'; fact: string; state: 'open' | 'closed' }
  | { kind: 'prose' }
);

export type Condition =
  Term | { kind: 'not'; operand: Condition } | { kind: 'and' | 'or'; operands: Condition[] };

/** A slip in a condition. */
export class ConditionError extends InputError {
  constructor(cause: string, offset: number) {
    super(`At character ${offset + 1} of the condition: ${cause}${cause.endsWith('?') ? '' : '.'}`);
  }
}

export function termsOf(condition: Condition): Term[] {
  if ('operands' in condition) return condition.operands.flatMap(termsOf);
  return condition.kind === 'not' ? termsOf(condition.operand) : [condition];
}
