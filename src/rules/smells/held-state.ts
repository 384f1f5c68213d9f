import { homeOf, lastName, ownField, rootOf } from '../../facts/paths.ts';
import type { Fn, SourceFile, Type } from '../../facts/source-file.ts';
import type { Path } from '../../facts/types.ts';
import { groupBy } from '../../source/lists.ts';
import { wordsOf } from '../../source/wording.ts';

export interface StateUses<T> {
  /** The type that has the field, or the function or module that has the variable. */
  holder: Type | Fn;
  field: string;
  /** As the code reads it: `this.state` or `state`. */
  written: string;
  uses: [T, ...T[]];
}

function holderOf(fn: Fn, path: Path): Type | Fn | undefined {
  if (path === `this.${ownField(path) ?? ''}`) return fn.type;
  const home = path === rootOf(path) ? fn.file.functions[homeOf(path) ?? -1] : undefined;
  const isImported =
    home?.kind === 'module' && !fn.file.variables.some(({ name }) => name === lastName(path));
  return home === fn || isImported ? undefined : home;
}

/** Groups uses by the field, or the variable of an outer function, that they are about. Its name must end in one of `words`. */
export function byHeldState<T extends { path: Path }>(
  file: SourceFile,
  words: readonly string[],
  usesIn: (fn: Fn) => T[],
): StateUses<T & { fn: Fn }>[] {
  const uses = file.functions.flatMap((fn) =>
    usesIn(fn).flatMap((use) => {
      const holder = words.includes(wordsOf(lastName(use.path)).at(-1) ?? '')
        ? holderOf(fn, use.path)
        : undefined;
      return holder ? [{ ...use, fn, holder }] : [];
    }),
  );
  return [...groupBy(uses, ({ holder, path }) => `${holder.index} ${path}`).values()].map((group) => {
    const [{ holder, path }] = group;
    const field = lastName(path);
    return { holder, field, written: ownField(path) ? path : field, uses: group };
  });
}
