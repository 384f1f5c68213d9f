import { posix } from 'node:path';
import { isBinary } from '../../source/decode.ts';
import { classOfPath } from '../../source/file-class.ts';
import { pathMatcher } from '../../source/globs.ts';
import { groupBy, memoizeWeakly } from '../../source/lists.ts';
import type { Problem } from '../../source/problem.ts';
import { clip } from '../../source/wording.ts';
import { storable } from '../../source/yaml-file.ts';
import { readDate } from '../dates.ts';
import { hasMatcher, type Decision } from '../decision.ts';
import { joinMatchers } from '../dictionary.ts';
import { readDocument, sentencesOf } from './document.ts';
import { readFrontMatter, type FrontMatter } from './front-matter.ts';
import { readRulings, without, type Rulings } from './rulings.ts';
import { readStatus, type RecordStatus } from './status.ts';

const USUAL_FOLDER = /(^|\/)\.?(adrs?|(architectur(e|al)[-_ ]|design[-_ ]|tech(nical)?[-_ ])?decisions?([-_ ](records?|log))?)\//i;
const NOT_A_RECORD = /(^|\/)(readme|_?index|toc|summary|contributing|changelog|(\d+[-_])?(adr\d*[-_])?_?template)\.\w+$|(^|\/)templates?\//i;
// Read out of prose, and so less sure than what someone has stated.
const CERTAINTY = 0.7;

const teamMatcher = memoizeWeakly((adrPaths: readonly string[]) => pathMatcher(adrPaths));

export function isAdrPath(path: string, adrPaths: readonly string[]): boolean {
  if (!/\.(md|mdx|markdown|rst)$/i.test(path) || NOT_A_RECORD.test(path)) return false;
  return (USUAL_FOLDER.test(path) && classOfPath(path) === 'product') || (adrPaths.length > 0 && teamMatcher(adrPaths)(path));
}

interface Reading extends Rulings {
  path: string;
  number?: number;
  title: string;
  status?: RecordStatus;
  decided?: string;
  front: FrontMatter;
  /** The numbers of the records that it says it replaces. */
  supersedes: number[];
  problems: Problem[];
}

function readRecord(path: string, text: string): Reading {
  const document = readDocument(isBinary(text) ? '' : text);
  const { value: front = {}, problems = [] } = readFrontMatter(path, document.frontMatter);
  const stem = posix.basename(path).replace(/\.\w+$/, '');
  const heading = front.title ?? document.title ?? stem.replace(/[-_]+/g, ' ');
  const title = heading.replace(/^\W?(adr\W{0,2})?\d[\d-]*[-.:)\] –—]+/i, '').replace(/^[[(]\w+[\])] /, '');
  const { status, unknown } = readStatus(document, heading, front.status);
  const sentences = sentencesOf(document.sections);
  const fault = sentences.length === 0 ? 'It has no text to read.' : unknown && `Its status, \`${clip(unknown, 60)}\`, is not one that is known.`;
  const top = document.sections.slice(0, 3).flatMap(({ lines }) => lines).join('\n');
  const date = /\d{4}-\d\d-\d\d/.exec(front.date ?? /date\W{1,8}(\S+)/i.exec(top)?.[1] ?? '')?.[0];
  const digits = /^(?:adr[-_]?)?(\d{1,5})(?![\d]|-\d\d-\d\d)/i.exec(stem)?.[1];
  return {
    ...readRulings(document, title, status === 'rejected'),
    ...{ path, title, status, front, number: digits === undefined ? undefined : Number(digits), decided: date && readDate(date)?.day },
    supersedes: [...top.matchAll(/\bsuper[sc]edes\W{1,6}(?:adr\W?)?(\d{1,5})\b/gi)].map(([, number]) => Number(number)),
    problems: fault ? [...problems, { file: path, line: 1, message: `${fault} The record is kept as a note.` }] : problems,
  };
}

/** One entry for each record. Those that could not be understood are notes, and are among the problems too. */
export function readAdrs(texts: ReadonlyMap<string, string>): { decisions: Decision[]; problems: Problem[] } {
  const readings = [...texts].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true })).map(([path, text]) => readRecord(path, text));
  const keys = keysOf(readings);
  const logs = groupBy(readings, ({ path }) => posix.dirname(path));
  const decisions = readings.map((reading) => {
    const log = logs.get(posix.dirname(reading.path)) ?? [reading];
    const later = log.slice(log.indexOf(reading) + 1).filter(({ status = 'accepted', problems }) => status === 'accepted' && problems.length === 0);
    return decisionFrom(reading, keys.get(reading) ?? '', later);
  });
  return { decisions, problems: readings.flatMap(({ problems }) => problems) };
}

/** The first record with a number has it for its key, so that adding another changes no key. */
function keysOf(readings: readonly Reading[]): Map<Reading, string> {
  const taken = new Set<string>();
  const slug = (text: string): string => `adr-${(text.normalize().toLowerCase().replace(/\.\w+$|^adr[-_]?/g, '').match(/[\p{L}\d]+/gu) ?? []).join('-')}`.slice(0, 90).toWellFormed().replace('\uFFFD', '');
  return new Map(
    readings.map((reading) => {
      const { number, path } = reading;
      const choices = [...(number === undefined ? [] : [`adr-${String(number).padStart(4, '0')}`]), slug(posix.basename(path)), slug(path)];
      const key = choices.find((choice) => !taken.has(choice)) ?? `${slug(path)}-${taken.size}`;
      taken.add(key);
      return [reading, key];
    }),
  );
}

function decisionFrom(reading: Reading, key: string, later: readonly Reading[]): Decision {
  const { path, number, title, front, problems, chosen, gist, decided } = reading;
  const isReplaced = reading.status === 'superseded' || later.some(({ supersedes }) => supersedes.includes(number ?? -1));
  const status = isReplaced ? 'superseded' : reading.status === 'proposed' ? 'proposed' : 'active';
  const ruledOut = isReplaced ? reading.ruledOut : without(reading.ruledOut, later.flatMap(({ adopted }) => adopted));
  const match = status === 'proposed' || problems.length > 0 ? {} : (front.match ?? joinMatchers(ruledOut.map((named) => named.match)));
  const rulesOut = hasMatcher(match);
  const text = (words: string, length: number): string => storable(clip(words, length)).trim() || 'No text';
  return {
    ...{ key, status, kind: rulesOut ? 'rejection' : 'note', enforce: rulesOut ? (front.enforce ?? 'warn') : 'note', certainty: CERTAINTY },
    why: text([reading.status === 'rejected' ? `Rejected: ${title}` : title, gist].filter(Boolean).join('. '), 400),
    approach: rulesOut && !front.match ? text(ruledOut.map(({ name }) => name).join(', '), 200) : undefined,
    instead: rulesOut && chosen ? text(chosen, 100) : undefined,
    ...{ decided, revisit_when: front.revisit_when ?? undefined, match, links: [] },
    resources: [{ name: number === undefined ? text(posix.basename(path), 100) : `ADR-${String(number).padStart(3, '0')}` }],
    source: { type: 'adr', path },
  };
}
