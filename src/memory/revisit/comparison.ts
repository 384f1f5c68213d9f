import { readQuantity } from '../quantities.ts';
import { factName } from '../team-facts.ts';
import type { Operator, Term } from './condition.ts';

export const SYMBOL = />=|<=|=>|=<|!=|==?|[<>≥≤≠]/;

const SPELLINGS: [Operator, string][] = [
  ['>=', '>=|=>|≥|at least|no (?:less|fewer) than|reach(?:es|ed)?|hits?|grows? to'],
  ['<=', '<=|=<|≤|at most|no more than'],
  ['!=', '!=|≠'],
  ['>', '>|(?:more|greater|larger|bigger|higher|longer|slower) than|above|over|exceeds?|beyond|past|passes'],
  ['<', '<|(?:less|fewer|smaller|lower|shorter|faster) than|below|under'],
  ['=', '==?|equals?'],
];
const ANY_SPELLING = SPELLINGS.map(([, spellings]) => spellings).join('|');
const WORDED = new RegExp(`(?<![\\w-])(?=[a-z])(?:${ANY_SPELLING})(?![\\w-])`, 'g');
const FLIPPED: Record<Operator, Operator> = {
  '>': '<',
  '<': '>',
  '>=': '<=',
  '<=': '>=',
  '=': '=',
  '!=': '!=',
};

const LEAD_IN = /^(?:(?:we(?:'re| are| have| get| serve| see| handle)?|there (?:are|is)|the|our)(?: |$))+/;
const LINKING_VERB = / (?:is|are|has|have|goes|go|gets?|grows?|rises?|drops?|falls?|becomes?|takes?)$/;
const VERSION = /^v\d+(\.\d+){0,2}$|^\d+\.(\d+\.)?x$|^\d+\.\d+\.\d+(-[\w.]+)?$/;
const MAX_NAME_WORDS = 5;

type Comparison = Extract<Term, { kind: 'comparison' }>;
export type ComparisonReading = Omit<Comparison, 'text'> | { fault: string } | undefined;

export function isVersion(value: string): boolean {
  return VERSION.test(value);
}

function operatorOf(spelling: string): Operator {
  return SPELLINGS.find(([, spellings]) => new RegExp(`^(?:${spellings})$`).test(spelling))?.[0] ?? '=';
}

/** With a symbol it is plainly a comparison, so a slip is a fault. In words, a slip may just be prose. */
export function readComparison(text: string): ComparisonReading {
  const symbol = SYMBOL.exec(text);
  if (symbol) return split(text, symbol);
  const bounded = readBound(text);
  const readings = [...text.matchAll(WORDED)].map((match) => split(text, match));
  return [bounded, ...readings.reverse()].find((reading) => reading && !('fault' in reading));
}

/** `10+ engineers` and `10 or more engineers`. */
function readBound(text: string): ComparisonReading {
  const match = /^(.*?)(\S+?)(?:\+| or (more|fewer|less))( .*)?$/.exec(text);
  if (!match) return undefined;
  const [, left = '', number = '', direction = 'more', right = ''] = match;
  return compare(left, direction === 'more' ? '>=' : '<=', number + right);
}

function split(text: string, match: RegExpExecArray): ComparisonReading {
  const left = text.slice(0, match.index).trim();
  const right = text.slice(match.index + match[0].length).trim();
  const operator = operatorOf(match[0]);
  if (right === '') return { fault: `\`${match[0]}\` needs a value after it` };
  if (SYMBOL.test(right))
    return { fault: 'there are two comparison signs; join two comparisons with AND or OR' };
  const isMirrored = readQuantity(left)?.rest === '' && !readQuantity(right);
  return isMirrored ? compare(right, FLIPPED[operator], left) : compare(left, operator, right);
}

function compare(left: string, operator: Operator, right: string): ComparisonReading {
  const [firstWord = ''] = right.split(' ');
  const rest = isVersion(firstWord) ? right.slice(firstWord.length).trim() : readQuantity(right)?.rest;
  const isEquality = operator === '=' || operator === '!=';
  if (rest === undefined && (!isEquality || /^\d/.test(right)))
    return { fault: `\`${right}\` is not a number or a version` };

  const named = left
    .trim()
    .replace(LEAD_IN, '')
    .replace(LINKING_VERB, '')
    .replace(/ version$/, '');
  const unit = / ?(rps|qps)$/.exec(right)?.[1];
  const subject = named || rest || unit || '';
  const fact = factName(subject);
  if (fact === '' || /^\d+$/.test(fact)) return { fault: 'the comparison does not say what is measured' };
  if (fact.split('_').length > MAX_NAME_WORDS)
    return { fault: `\`${subject}\` is too long for the name of a fact` };
  const value = right.slice(0, right.length - (rest?.length ?? 0)).trim();
  return { kind: 'comparison', fact, subject, operator, value: value.replace(/^["'](.*)["']$/, '$1') };
}
