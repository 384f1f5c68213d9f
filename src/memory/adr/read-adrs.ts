import { posix } from 'node:path';
import type { Problem } from '../../source/problem.ts';
import { clip, sentence } from '../../source/wording.ts';
import { storable } from '../../source/yaml-file.ts';
import { hasMatcher, type Decision } from '../decision.ts';
import { joinMatchers } from '../dictionary.ts';
import { keysOf } from './keys.ts';
import { readRecord, type AdrRecord } from './record.ts';
import { outcomeOf, type Outcome } from './succession.ts';

// Read out of prose, and so less sure than what someone has stated.
const CERTAINTY = 0.7;

/** One entry for each record. Those that could not be understood are notes, and are among the problems too. */
export function readAdrs(texts: ReadonlyMap<string, string>): { decisions: Decision[]; problems: Problem[] } {
  const records = [...texts]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([path, text]) => readRecord(path, text));
  const keys = keysOf(records);
  return {
    decisions: records.map((record) =>
      decisionFrom(record, keys.get(record) ?? '', outcomeOf(record, records)),
    ),
    problems: records.flatMap(({ problems }) => problems),
  };
}

function stored(words: string, length: number): string | undefined {
  return storable(clip(words, length)).trim() || undefined;
}

function decisionFrom(record: AdrRecord, key: string, { status, ruledOut }: Outcome): Decision {
  const { path, number, title, front, problems, chosen, gist, decided } = record;
  const isUnderstood = problems.length === 0;
  // A superseded entry is never applied, so it can keep what it once ruled out. A proposed one would ask about it.
  const match =
    status !== 'proposed' && isUnderstood
      ? (front.match ?? joinMatchers(ruledOut.map((named) => named.match)))
      : {};
  const rulesOut = hasMatcher(match);
  const lead = record.status === 'rejected' ? `Rejected: ${title}` : title;
  return {
    key,
    kind: rulesOut ? 'rejection' : 'note',
    status,
    enforce: rulesOut && status === 'active' ? (front.enforce ?? 'warn') : 'note',
    certainty: CERTAINTY,
    why: stored(gist ? `${sentence(lead)} ${gist}` : lead, 400) ?? key,
    approach:
      isUnderstood && !front.match ? stored(ruledOut.map(({ name }) => name).join(', '), 200) : undefined,
    instead: stored(chosen ?? '', 100),
    decided,
    revisit_when: isUnderstood ? (front.revisit_when ?? undefined) : undefined,
    match,
    links: [],
    resources: [
      {
        name:
          number === undefined
            ? (stored(posix.basename(path), 100) ?? key)
            : `ADR-${String(number).padStart(3, '0')}`,
      },
    ],
    source: { type: 'adr', path },
  };
}
