import { lastName } from '../../facts/paths.ts';
import type { SourceFile } from '../../facts/source-file.ts';
import type { Outline, Section } from '../../facts/types.ts';
import { contains, lineSpan, type Span } from '../../source/lines.ts';
import { memoizeWeakly } from '../../source/lists.ts';

/** A function, or a handler written inside one, with the shape of its own logic. */
export interface Routine {
  name: string;
  symbol: string;
  header: Span;
  span: Span;
  outline: Outline;
  /** What it calls first, by which it is known again under another name. */
  traits: string[];
}

const MAX_TRAITS = 30;

export const routinesIn = memoizeWeakly(({ functions }: SourceFile): Routine[] =>
  functions.flatMap((fn) => {
    const handlers = (fn.handlers ?? []).map((handler) => ({
      ...handler,
      symbol: [fn.symbol, handler.name].filter(Boolean).join('.'),
      header: lineSpan(handler.span.start),
    }));
    return [fn, ...handlers].flatMap(({ name, symbol, header, span, outline }) => {
      if (!outline) return [];
      const calls = fn.calls.filter(({ line }) => contains(span, line)).slice(0, MAX_TRAITS);
      return {
        name,
        symbol,
        header,
        span,
        outline,
        traits: calls.map(({ path }) => lastName(path)),
      };
    });
  }),
);

/** The sections that could leave a routine, from the one that gained the most to the one that gained the least. */
export function sectionsByGain(
  { symbol, outline }: Routine,
  measure: 'statements' | 'burden',
  earlier: SourceFile | undefined,
): (Section & { gain: number })[] {
  const before =
    (earlier && routinesIn(earlier).find((routine) => routine.symbol === symbol)?.outline.sections) ?? [];
  const gainOf = (section: Section): number =>
    section[measure] - (before.find(({ opening }) => opening === section.opening)?.[measure] ?? 0);
  return outline.sections
    .filter(({ dominant }) => !dominant)
    .map((section) => ({ ...section, gain: gainOf(section) }))
    .sort((a, b) => b.gain - a.gain || b[measure] - a[measure]);
}
