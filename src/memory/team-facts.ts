import type { Author } from '../source/git.ts';
import type { Day } from './dates.ts';

/** Something known about the team or its product, which a `revisit_when` may ask about. */
export interface Fact {
  value: string;
  source: 'reported' | 'measured';
  date: Day;
}

export type Facts = ReadonlyMap<string, Fact>;

export function measured(values: ReadonlyMap<string, string>, date: Day): Facts {
  return new Map([...values].map(([name, value]) => [name, { value, source: 'measured', date }]));
}

export const TEAM = 'team';
export const TEAM_WINDOW_DAYS = 90;

const SYNONYMS: [RegExp, string][] = [
  [
    /^((engineering|dev|development)_)?(team(_size|_members)?|engineers?|developers?|devs|people|contributors|headcount)$/,
    TEAM,
  ],
  [/^(lines(_of_code)?|sloc)$/, 'loc'],
  [/^(source_files|file_count)$/, 'files'],
];

/** `Concurrent users` and `concurrent-users` are both `concurrent_users`. */
export function factName(written: string): string {
  const text = written.trim().toLowerCase();
  if (/^(package|issue):/.test(text)) return text;
  const words = text.replace(/^((the|our) )?((number|count) of )?/, '').match(/[\p{L}\d]+/gu) ?? [];
  const name = words.join('_');
  return SYNONYMS.find(([pattern]) => pattern.test(name))?.[1] ?? name;
}

const BOT =
  /\[bot]|(^|[\s._-])bot(@|$)|^(dependabot|renovate|github-actions|weblate|crowdin)\b|^actions?@github\.com$/i;

export function isBot({ login, email, name }: Author): boolean {
  return [login, email, name].some((label) => BOT.test(label ?? ''));
}

/** Distinct people. Commits that share a login, an address or a name are one person's. */
export function countPeople(authors: readonly Author[]): number {
  const leaders = new Map<string, string>();
  const leaderOf = (label: string): string => {
    let leader = label;
    for (let next = leaders.get(leader); next !== undefined && next !== leader; next = leaders.get(leader))
      leader = next;
    return leader;
  };
  for (const { login, email, name } of authors.filter((author) => !isBot(author))) {
    const labels = [login, email, name].flatMap((label) => (label ? label.toLowerCase() : []));
    const known = labels.map(leaderOf);
    for (const label of known) leaders.set(label, known[0] ?? label);
  }
  return new Set([...leaders.keys()].map(leaderOf)).size;
}
