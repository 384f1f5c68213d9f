import type { RecordDocument } from './document.ts';

export type RecordStatus = 'accepted' | 'rejected' | 'superseded' | 'proposed';

const WORDS: [RecordStatus, RegExp][] = [
  ['superseded', /\b(super[sc]eded|deprecated|obsolete|replaced|retired|archived|reverted)\b/i],
  ['rejected', /\b(rejected|declined|withdrawn|abandoned|not accepted|won't do)\b/i],
  ['accepted', /\b(accepted|active|approved|adopted|decided|implemented|agreed|done|final|amended)\b/i],
  [
    'proposed',
    /\b(proposed|proposal|draft|pending|open|wip|in progress|in review|under (review|discussion)|rfc|on hold|deferred)\b/i,
  ],
];
const LABELLED =
  /(?:^[-*+|>:_ ]{0,6}|\*\*|[|·] )status[*_ ]{0,4}[:|][*_ ]{0,4}([^|]+)|\*\*status\*\* ([^|]+)/i;

export interface StatusReading {
  /** None when the record states none. */
  status?: RecordStatus;
  /** What it states, when that is no status that we know. */
  unknown?: string;
}

/** The status in front matter, a heading, a labelled line, a table, the title or an admonition. */
export function readStatus(
  { sections }: RecordDocument,
  title: string,
  declared: string | undefined,
): StatusReading {
  const top = sections.slice(0, 2).flatMap(({ lines }) => lines);
  const banners = [
    ...(title.match(/[[(][^[\]()]*[\])]|^\w+:/g) ?? []),
    ...top.filter((line) =>
      /^(>|:::|!!!|\.\. )|^\W*this (adr|record|decision) (is|was|has been) /i.test(line),
    ),
  ];
  const bannered = statusIn(
    banners.filter((line) => !/^>.{60}/.test(line) || /\bthis (adr|record|decision)\b/i.test(line)).join(' '),
  );
  if (bannered === 'superseded') return { status: bannered };

  const section = sections.find(
    ({ heading }) => /^\W*(\d\W*)?(status|state)\b/i.test(heading) && !/^status \w/i.test(heading),
  );
  const labelled = sections
    .slice(0, 4)
    .flatMap(({ lines }) => lines)
    .map((line) => LABELLED.exec(line))
    .find(Boolean);
  const written = [
    declared,
    section && [section.heading.replace(/^[^:]*:?/, ''), ...section.lines].join('\n'),
    inTable(top),
    labelled?.[1] ?? labelled?.[2],
  ].find((text) => text?.trim());
  if (written === undefined)
    return { status: /\b(draft|proposed|rejected)\b/i.test(banners.join()) ? bannered : undefined };
  const status = statusIn(written);
  return status ? { status } : { unknown: written.trim().split('\n', 1)[0] };
}

/** A status that was struck out, or that is another record's, does not count. One that ends a record beats an earlier one. */
function statusIn(text: string): RecordStatus | undefined {
  const own = text
    .slice(0, 1000)
    .replace(/~~[^~]*~~/g, '')
    .replace(/\b(not yet|to be|yet to be|awaiting|until) \w+/gi, ' pending')
    .replace(/\b(super[sc]edes|replaces|deprecates|amends|part(ial)?ly super[sc]eded)\b.*/gi, ' linked')
    .replace(/(?<=\w)[.;,(] ?(?!super[sc]eded|deprecated)[a-z]+( [a-z`]+){4}.*/gi, '');
  return (
    WORDS.find(([, words]) => words.test(own))?.[0] ?? (own.includes(' linked') ? 'accepted' : undefined)
  );
}

/** A table with `Status` as a column. */
function inTable(lines: readonly string[]): string | undefined {
  const rows = lines
    .filter((line) => line.startsWith('|'))
    .map((line) => line.split('|').map((cell) => cell.replaceAll('*', '').trim()));
  const column = rows[0]?.findIndex((cell) => /^status$/i.test(cell)) ?? -1;
  return statusIn(rows[0]?.[column + 1] ?? '') ? undefined : rows[2]?.[column];
}
