import { z } from 'zod';
import { readSignature } from '../rules/signatures.ts';
import { groupBy, once, unique } from '../source/lists.ts';
import { mapOf } from '../source/yaml-file.ts';
import type { Matcher } from './decision.ts';

const texts = z.array(z.string());
// Its matchers are checked by a test, which spares every run loading their engines.
const entrySchema = mapOf({
  id: z.string(),
  names: texts.default([]),
  words: texts.default([]),
  match: z.record(z.string(), texts),
});

/** An entry of `signatures/approaches.yaml`. */
export interface Approach {
  id: string;
  names: string[];
  words: string[];
  match: Matcher;
}

export const approaches = once((): Approach[] => readSignature('approaches.yaml', z.array(entrySchema)));

/** `CSS in JS`, `css-in-js` and `ORMs` come down to `cssinjs` and `orm`. */
function plain(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '')
    .replace(/(?<=ss)es$|(?<=[^sj])s$/, '');
}

const byName = once(() =>
  groupBy(
    approaches().flatMap((approach) =>
      [...approach.names, ...approach.words].map((name) => ({ name, approach })),
    ),
    ({ name }) => plain(name),
  ),
);

/** The approach that a name, and nothing more, stands for. */
export function approachCalled(name: string): Approach | undefined {
  return byName().get(plain(name))?.[0].approach;
}

const MAX_NAME_WORDS = 3;

/** The approaches that some prose mentions, in order, each with the words used and where they begin. */
export function approachesIn(prose: string): { approach: Approach; written: string; offset: number }[] {
  // A name inside a package's, as in `react-redux`, is not a mention.
  const words = [...prose.matchAll(/[@\p{L}\d]+(?:[./_-][\p{L}\d]+)*/gu)];
  const found: ReturnType<typeof approachesIn> = [];
  for (let at = 0; at < words.length; at++) {
    for (let length = Math.min(MAX_NAME_WORDS, words.length - at); length > 0; length--) {
      const [offset, last] = [words[at]?.index ?? 0, words[at + length - 1]];
      const written = prose.slice(offset, (last?.index ?? 0) + (last?.[0].length ?? 0));
      const entry = byName()
        .get(plain(written))
        ?.find(({ name, approach }) => !approach.words.includes(name) || name === written);
      if (!entry || /[,;:()\n]|\.\s/.test(written)) continue;
      found.push({ approach: entry.approach, written, offset });
      at += length - 1;
      break;
    }
  }
  return found;
}

/** A matcher that hits whatever any of these does. `paths` is kept only when all have it, or it would narrow the others. */
export function joinMatchers(matchers: readonly Matcher[]): Matcher {
  const lists = matchers.flatMap(
    (matcher) => Object.entries(matcher) as [keyof Matcher, string[] | undefined][],
  );
  const kept = lists.filter(
    ([key, list]) => list?.length && (key !== 'paths' || matchers.every(({ paths }) => paths?.length)),
  );
  return Object.fromEntries(
    [...groupBy(kept, ([key]) => key)].map(([key, group]) => [
      key,
      unique(group.flatMap(([, list]) => list ?? [])),
    ]),
  );
}
