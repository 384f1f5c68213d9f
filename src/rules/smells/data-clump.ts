import type { Project } from '../../facts/project.ts';
import { memberNamed, type Fn } from '../../facts/source-file.ts';
import type { FunctionFact } from '../../facts/types.ts';
import { unique } from '../../source/lists.ts';
import { count, nameList, pascalCase } from '../../source/wording.ts';
import { filesOf, productIndex, symbolsOf } from './repetition.ts';
import { sightingIn, wordList, type Sighting, type SmellContext } from './sighting.ts';

const CLUMP = 3;

function namesOf({ dictated, abstract, parameters }: FunctionFact): string[] {
  return (dictated ?? abstract) ? [] : parameters.map(({ name }) => name);
}

/** Values that belong together stand together, in whatever order. */
function triplesOf(fn: FunctionFact): string[] {
  const names = fn.parameters.length < CLUMP ? [] : namesOf(fn);
  return names
    .slice(CLUMP - 1)
    .map((_, start) => names.slice(start, start + CLUMP))
    .filter((run) => !run.some((name) => /^(\$\d|_|.\d?$)/.test(name)))
    .map((run) => run.sort().join());
}

const byTriple = productIndex(triplesOf);

/** A container fills a decorated constructor, and a supertype dictates what it declares. */
function choosesItsParameters({ type, kind, name, decorators }: Fn, project: Project): boolean {
  if (!type) return true;
  if (kind === 'constructor' ? type.decorators : decorators) return false;
  return !project.ancestors(type).some((ancestor) => memberNamed(ancestor, name));
}

export function findDataClumps(context: SmellContext): Sighting[] {
  const conventional = wordList(context, 'conventional');
  return context.file.functions.flatMap((fn) => {
    const triples = triplesOf(fn).filter(
      (key) => !key.split(',').some((name) => conventional.includes(name)),
    );
    // Namesakes are one operation in several implementations.
    const groups = triples
      .map((key) =>
        byTriple(context.project, key).filter((entry) => choosesItsParameters(entry.fn, context.project)),
      )
      .filter(
        (group) =>
          group.some((entry) => entry.fn === fn) &&
          unique(group.map((entry) => entry.fn.name)).length > context.threshold,
      );
    const [group] = groups.sort((a, b) => b.length - a.length);
    if (!group) return [];
    const clump = namesOf(fn).filter((name) => group.every((entry) => namesOf(entry.fn).includes(name)));
    return sightingIn(fn, {
      ...{ span: fn.header, anchors: [fn.header], traits: clump, measures: [clump.length] },
      ...{ group: clump.toSorted().join(), spread: filesOf(group).length },
      message: `${nameList(clump)} travel together through ${count(group.length, 'function')}: ${nameList(symbolsOf(group), 3)}.`,
      words: { name: fn.name, names: clump.join(', '), type: `${pascalCase(clump[0] ?? '')}Details` },
    });
  });
}
