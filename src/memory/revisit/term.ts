import { readDate } from '../dates.ts';
import { readQuantity } from '../quantities.ts';
import { readComparison } from './comparison.ts';
import { ConditionError, type Term } from './condition.ts';

const ISSUE =
  /^(?:issue )?(?:https:\/\/[^/ ]+\/)?([\w.-]+\/[\w.-]+)(?:#|\/(?:issues|pull)\/)(\d+) (?:is |gets )?(closed|fixed|resolved|merged|open)$/;
const SPAN = /^(?:in|after) (\S+?) ?(day|week|month|quarter|year)s?(?: from now)?$/;
const DATED =
  /^(?:(after|on|from|in|by|since|starting|(?:date|today) ?(?:>=?|≥))|(before|until|(?:date|today) ?<))? ?(.+)$/;
const SPAN_UNITS = {
  day: [1, 'days'],
  week: [7, 'days'],
  month: [1, 'months'],
  quarter: [3, 'months'],
  year: [12, 'months'],
} as const;
const MAX_SPAN = 1000;

/** Reads one term. `offset` is where it starts in the condition. */
export function readTerm(text: string, offset: number): Term {
  const plain = text
    .toLowerCase()
    .replace(/[`“”]/g, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?\([^()<>=]*\)$|[.,;]+$/, '')
    .replace(/^(revisit )?(when|once|if) /, '');
  const reading = readIssue(plain) ??
    readSpan(plain) ??
    readDated(plain) ??
    readComparison(plain) ?? { kind: 'prose' };
  if ('fault' in reading) throw new ConditionError(`in \`${text}\`, ${reading.fault}`, offset);
  return { ...reading, text };
}

type Reading<Kind extends Term['kind']> =
  Omit<Extract<Term, { kind: Kind }>, 'text'> | { fault: string } | undefined;

function readIssue(text: string): Reading<'issue'> {
  const [, repository, number, state] = ISSUE.exec(text) ?? [];
  return repository && number
    ? { kind: 'issue', fact: `issue:${repository}#${number}`, state: state === 'open' ? 'open' : 'closed' }
    : undefined;
}

function readSpan(text: string): Reading<'span'> {
  const [, number, name] = SPAN.exec(text) ?? [];
  const amount = number === 'a' ? 1 : readQuantity(number ?? '')?.quantity.amount;
  if (amount === undefined) return undefined;
  if (!Number.isInteger(amount) || amount < 0 || amount > MAX_SPAN)
    return { fault: `a span is a whole number up to ${MAX_SPAN}` };
  const [factor, unit] = SPAN_UNITS[name as keyof typeof SPAN_UNITS];
  return { kind: 'span', amount: amount * factor, unit };
}

function readDated(text: string): Reading<'date'> {
  const [, from, until, rest = ''] = DATED.exec(text) ?? [];
  const date = readDate(rest);
  if (!date) return undefined;
  return date.fault === undefined
    ? { kind: 'date', day: date.day, before: !from && until !== undefined }
    : { fault: date.fault };
}
