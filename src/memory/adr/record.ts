import { posix } from 'node:path';
import { isBinary } from '../../source/decode.ts';
import type { Problem } from '../../source/problem.ts';
import { clip } from '../../source/wording.ts';
import { storable } from '../../source/yaml-file.ts';
import { readDate, type Day } from '../dates.ts';
import { readDocument, sentencesOf } from './document.ts';
import { faultsOfUse, readFrontMatter, type FrontMatter } from './front-matter.ts';
import { readRulings, type Rulings } from './rulings.ts';
import { readStatus, type RecordStatus } from './status.ts';

/** What one record says, before the others are heard. */
export interface AdrRecord extends Rulings {
  path: string;
  number?: number;
  title: string;
  status: RecordStatus;
  decided?: Day;
  front: FrontMatter;
  /** The numbers of the records that it says it replaces. */
  supersedes: number[];
  problems: Problem[];
}

const NUMBER = /^(?:adr[-_ ]?)?(\d{1,5})(?!\d|[-_.]\d\d[-_.]\d\d)/i;
const SUPERSEDES =
  /(?<!\b(?:partly|partially) )\b(?:super[sc]edes\W{1,6}(?:adr\W?)?|(?:replaces|reverses)\W{1,6}adr\W?)(\d{1,5})\b/gi;

export function readRecord(path: string, written: string): AdrRecord {
  // Text pasted from a web page often has no-break spaces where markup needs plain ones.
  const text = written.replaceAll('\u00a0', ' ');
  const document = readDocument(isBinary(text) ? '' : text);
  const { front, problems } = readFrontMatter(path, document.frontMatter);
  const stem = posix.basename(path).replace(/\.\w+$/, '');
  const heading = front.title ?? document.title ?? stem.replace(/[-_]+/g, ' ');
  const title = heading
    .replace(/^\W?(adr\W{0,2})?\d[\d-]{0,9}[-.:)\] –—]+/i, '')
    .replace(/^[[(]\w+[\])] /, '');
  const { status = 'accepted', unknown } = readStatus(document, heading, front.status);
  const top = document.sections
    .slice(0, 3)
    .flatMap(({ lines }) => lines)
    .join('\n');
  const decided =
    dayIn(front.date ?? /\bdate\W{1,8}(\w.{0,40})/i.exec(top)?.[1] ?? '') ??
    dayIn(stem.replace(/^(\d{4})(\d\d)(\d\d)/, '$1-$2-$3'));
  const digits = (NUMBER.exec(stem) ??
    (/^\d/.test(stem) || !/^adr/i.test(heading) ? null : NUMBER.exec(heading)))?.[1];
  const rulings = readRulings(document, title, status === 'rejected');

  const fault =
    sentencesOf(document.sections).length === 0
      ? 'It has no text to read.'
      : unknown && `Its status, \`${storable(clip(unknown, 60))}\`, is not one that is known.`;
  if (fault) {
    const line = unknown ? text.split('\n').findIndex((row) => row.includes(unknown)) + 1 : 1;
    problems.push({ file: path, line: line || 1, message: `${fault} The record is kept as a note.` });
  }
  const context = {
    isDated: decided !== undefined,
    rulesOut: rulings.ruledOut.length > 0 || status !== 'accepted',
  };
  return {
    ...rulings,
    path,
    number: digits === undefined ? undefined : Number(digits),
    title,
    status,
    decided,
    front,
    supersedes: [...top.matchAll(SUPERSEDES)].map(([, number]) => Number(number)),
    problems: [...problems, ...faultsOfUse(path, document.frontMatter ?? '', front, context)],
  };
}

function dayIn(written: string): Day | undefined {
  return readDate(/\d{4}-\d\d-\d\d/.exec(written)?.[0] ?? written.slice(0, 40))?.day;
}
