import { distance } from 'fastest-levenshtein';

/** A calendar day in UTC, as `YYYY-MM-DD`. These sort as text. */
export type Day = string;

/** Text that is plainly a date gives its first day or its fault. Other text gives neither. */
export type DateReading = { day: Day; fault?: undefined } | { day?: undefined; fault: string } | undefined;

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

export function dayOf(moment: Date): Day {
  return moment.toISOString().slice(0, 10);
}

export function addDays(day: Day, days: number): Day {
  return dayOf(new Date(Date.parse(day) + days * 86_400_000));
}

/** A day that the later month lacks becomes that month's last. */
export function addMonths(day: Day, months: number): Day {
  const start = new Date(day);
  const last = new Date(Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + months + 1, 0));
  last.setUTCDate(Math.min(start.getUTCDate(), last.getUTCDate()));
  return dayOf(last);
}

/** As opposed to a month, a quarter or a year. */
export function namesADay(written: string): boolean {
  return written.split(/[\s,./-]+/).filter((part) => part !== 'of').length >= 3;
}

function calendarDay(year: string | undefined, month: number, day = 1): DateReading {
  if (month < 1 || month > 12) return { fault: `there is no month ${month}` };
  const date = new Date(Date.UTC(Number(year), month - 1, day));
  return date.getUTCDate() === day && day <= 31
    ? { day: dayOf(date) }
    : { fault: `that month has no day ${day}` };
}

export function readDate(written: string): DateReading {
  const text = written
    .trim()
    .toLowerCase()
    .replace(/[‐-―]/g, '-')
    .replace(/(\d)(st|nd|rd|th)\b( of\b)?/, '$1');

  const iso = /^([12]\d{3})(?:[-/.](\d{1,2})(?:[-/.](\d{1,2})(?:[t ]\d\d:\d\d[\d:.z+ -]*)?)?)?$/.exec(text);
  if (iso) return calendarDay(iso[1], Number(iso[2] ?? 1), Number(iso[3] ?? 1));

  const part =
    /^(?:(?<early>[12]\d{3})[- ]?)?(?<unit>[qh])(?<number>\d)(?:[-/ ,]+(?:of )?(?<late>[12]\d{3}))?$/.exec(
      text,
    )?.groups;
  if (part) {
    const [length, name] = part.unit === 'q' ? [3, 'quarter'] : [6, 'half'];
    const month = (Number(part.number) - 1) * length + 1;
    if (month < 1 || month > 12) return { fault: `there is no ${name} ${part.number ?? ''}` };
    return (part.early ?? part.late)
      ? calendarDay(part.early ?? part.late, month)
      : { fault: 'the year is missing' };
  }
  return (
    readYearLast(text) ??
    readNamedMonth(text) ??
    (/^\d+([-/]\d+)+$/.test(text) ? { fault: 'write it as YYYY-MM-DD' } : undefined)
  );
}

function readYearLast(text: string): DateReading {
  const match = /^(\d{1,2})[-/.](?:(\d{1,2})[-/.])?([12]\d{3})$/.exec(text);
  if (!match) return undefined;
  const [first, second, year] = [Number(match[1]), Number(match[2]), match[3]];
  if (match[2] === undefined) return calendarDay(year, first);
  if (first > 12 || first === second) return calendarDay(year, second, first);
  return second > 12
    ? calendarDay(year, first, second)
    : { fault: 'day and month could be either way round; write it as YYYY-MM-DD' };
}

function readNamedMonth(text: string): DateReading {
  const match = /^(?:(\d{1,2})[ -])?([a-z]{3,10})\.?(?: (\d{1,2})\b)?(?:[-, ]+(?:of )?([12]\d{3}))?$/.exec(
    text,
  );
  if (!match) return undefined;
  const [, before, name = '', after, year] = match;
  const month = MONTHS.findIndex((candidate) => candidate.startsWith(name)) + 1;
  if (month > 0)
    return year ? calendarDay(year, month, Number(before ?? after ?? 1)) : { fault: 'the year is missing' };
  const meant =
    year && MONTHS.find((candidate) => candidate[0] === name[0] && distance(candidate, name) <= 2);
  return meant ? { fault: `\`${name}\` is not a month; did you mean \`${meant}\`?` } : undefined;
}
