import { isWithin, lastName } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import type { Fn } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { groupBy } from '../../source/lists.ts';
import { pascalCase } from '../../source/wording.ts';
import { sightingIn, wordList, type Sighting, type SmellContext } from './sighting.ts';

function onlyPassesOn(fn: Fn, path: string): boolean {
  return ![...fn.reads, ...fn.calls.map((call) => call.path)].some((used) => isWithin(used, path));
}

/** The longest run of components that a prop goes through untouched, ending with the one that takes it. */
function routeOf(fn: Fn, prop: string, project: Project, seen: Fn[] = []): Fn[] {
  const path = `${fn.parameters[0]?.name ?? ''}@${fn.index}.${prop}`;
  const handOvers =
    seen.includes(fn) || !onlyPassesOn(fn, path)
      ? []
      : fn.handOvers.filter((handOver) => handOver.path === path);
  const routes = handOvers.slice(0, 3).flatMap(({ component, prop: next }) => {
    const child = project.declarationAt(fn.file, component)?.fn;
    return child && seen.length < 8 ? [routeOf(child, next, project, [...seen, fn])] : [];
  });
  return [fn, ...(routes.sort((a, b) => b.length - a.length)[0] ?? [])];
}

export function findPropDrilling(context: SmellContext): Sighting[] {
  return context.file.functions.flatMap((fn) =>
    [...groupBy(fn.handOvers, ({ path }) => lastName(path))].flatMap(([prop, [{ line }]]) => {
      const route = wordList(context, 'forwarded').includes(prop) ? [] : routeOf(fn, prop, context.project);
      if (route.length <= context.threshold) return [];
      const names = route.map(({ name }) => name);
      return sightingIn(fn, {
        ...{
          anchors: [lineSpan(line)],
          evidence: prop,
          traits: [prop],
          measures: [route.length],
          group: `${prop} ${names.at(-1) ?? ''}`,
        },
        message: `\`${prop}\` is handed down ${route.length} levels before it is used: \`${names.join(' > ')}\`.`,
        words: {
          prop,
          child: names[1] ?? '',
          user: names.at(-1) ?? '',
          context: `${pascalCase(prop)}Context`,
        },
      });
    }),
  );
}
