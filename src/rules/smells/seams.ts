import { ownField } from '../../facts/paths.ts';
import { memberNamed, type Fn, type Type } from '../../facts/source-file.ts';
import { groupBy, unique } from '../../source/lists.ts';
import { nameList, wordsOf } from '../../source/wording.ts';

const MIN_METHODS = 3;
// What most of a class uses is the class, not a part of it.
const MAX_SHARE = 0.5;
const LINKING_WORD = /^(to|by|for|from|of|on|in|with|and|or|all|id|ids|is|if|\d+)$/;

/** Some methods of a class that could leave it together. */
export interface Seam {
  theme: string;
  methods: Fn[];
  advice: string;
  /** They share data, and not just a word. */
  isSure?: boolean;
}

/** The largest group that one field, or else one word of their names, ties together. In a review, it holds new methods. */
export function findSeam(methods: readonly Fn[], earlier: Type | undefined): Seam | undefined {
  const names = new Set(methods.map(({ name }) => name));
  const added = earlier ? methods.filter(({ name }) => !memberNamed(earlier, name)) : methods;
  const fieldsOf = (fn: Fn): string[] =>
    unique(
      [...fn.reads, ...[...fn.calls, ...fn.assignments].map(({ path }) => path)].flatMap(
        (path) => ownField(path) ?? [],
      ),
    ).filter((field) => !names.has(field));
  const nounsOf = (fn: Fn): string[] =>
    unique(wordsOf(fn.name).slice(1)).filter((word) => !LINKING_WORD.test(word));

  function largestBy(
    themesOf: (fn: Fn) => string[],
    describe: (group: string, theme: string) => string,
  ): Seam | undefined {
    const newIn = ({ methods: group }: Seam): number => group.filter((fn) => added.includes(fn)).length;
    const seams = [
      ...groupBy(
        methods.flatMap((fn) => themesOf(fn).map((theme) => ({ theme, fn }))),
        ({ theme }) => theme,
      ),
    ].map(([theme, uses]): Seam => {
      const group = uses.map(({ fn }) => fn);
      return {
        theme,
        methods: group,
        advice: describe(
          nameList(
            group.map(({ name }) => name),
            4,
          ),
          theme,
        ),
      };
    });
    return seams
      .filter(
        (seam) =>
          seam.methods.length >= MIN_METHODS &&
          seam.methods.length <= methods.length * MAX_SHARE &&
          newIn(seam) * 2 >= Math.min(seam.methods.length, added.length) &&
          newIn(seam) > 0,
      )
      .sort((a, b) => newIn(b) - newIn(a))[0];
  }

  const byField = largestBy(
    fieldsOf,
    (group, field) => `${group} revolve around \`${field}\`: move them out with it`,
  );
  return byField
    ? { ...byField, isSure: true }
    : largestBy(nounsOf, (group, word) => `${group} are all about \`${word}\`: move them out`);
}
