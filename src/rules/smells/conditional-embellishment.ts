import { display } from '../../facts/paths.ts';
import type { Fn } from '../../facts/source-file.ts';
import type { Assignment } from '../../facts/types.ts';
import { lineSpan } from '../../source/lines.ts';
import { groupBy, unique } from '../../source/lists.ts';
import { nameList } from '../../source/wording.ts';
import { sightingIn, type Sighting, type SmellContext } from './sighting.ts';

/** `x = wrap(x)` or `x = a + x + b`, as opposed to appending to `x` or calling on it. */
function wraps({ path, value, loop }: Assignment, fn: Fn): boolean {
  // Until it is first wrapped, the variable is known by the name of what it started as.
  const names = [
    path,
    fn.assignments.find((site) => site.path === path && site.value.kind === 'ref')?.value.path,
  ];
  const holds = (items: typeof value.items = []): boolean =>
    items.some((item) =>
      item.kind === 'ref' ? names.includes(item.path) : item.kind === 'other' && holds(item.items),
    );
  const appends =
    value.kind === 'other' && value.items?.length === 2 && names.includes(value.items[0]?.path ?? '');
  return !loop && value.kind !== 'object' && value.kind !== 'array' && holds(value.items) && !appends;
}

export function findConditionalEmbellishments({ file, threshold }: SmellContext): Sighting[] {
  return file.functions.flatMap((fn) =>
    [
      ...groupBy(
        fn.assignments.filter((site) => site.conditional && wraps(site, fn)),
        ({ path }) => path,
      ),
    ].flatMap(([path, steps]) => {
      const guards = steps
        .flatMap(({ line }) => fn.guards.findLast((guard) => guard.line <= line) ?? [])
        .filter((guard) => !guard.hasAlternative);
      const flags = unique(guards.map((guard) => display(guard.path).replace(/^\$\d\./, '')));
      if (flags.length <= threshold) return [];
      return sightingIn(fn, {
        span: { start: guards[0]?.line ?? steps[0].line, end: steps.at(-1)?.line ?? steps[0].line },
        ...{ anchors: steps.map(({ line }) => lineSpan(line)), traits: flags, measures: [flags.length] },
        message: `\`${fn.symbol}\` wraps \`${display(path)}\` once for each of ${flags.length} flags: ${nameList(flags)}.`,
        words: { result: display(path), flag: flags[0] ?? '' },
      });
    }),
  );
}
