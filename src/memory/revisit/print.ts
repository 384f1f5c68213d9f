import type { Condition } from './condition.ts';

/** A condition with its operators in capitals, and brackets around every group that is inside another. */
export function printCondition(condition: Condition): string {
  const inner = (operand: Condition): string =>
    'operands' in operand ? `(${printCondition(operand)})` : printCondition(operand);
  if ('operands' in condition) return condition.operands.map(inner).join(` ${condition.kind.toUpperCase()} `);
  return condition.kind === 'not' ? `NOT ${inner(condition.operand)}` : condition.text;
}
