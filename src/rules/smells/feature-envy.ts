import { display, isWithin, mainType, ownField, results } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { methodsOf, type Fn, type Type } from '../../facts/source-file.ts';
import type { Path } from '../../facts/types.ts';
import { groupBy, memoizeWeakly, unique } from '../../source/lists.ts';
import { nameList } from '../../source/wording.ts';
import { BUILT_IN_METHOD } from '../patterns/delegates.ts';
import { fieldType, findMember } from '../patterns/structure.ts';
import { sightingIn, wordList, type Sighting, type SmellContext } from './sighting.ts';

// A larger class is a host that its parts are meant to call on, and no home for one more method.
const MAX_RECORD_MEMBERS = 12;

export function findFeatureEnvy(context: SmellContext): Sighting[] {
  // Services and components that a framework runs are meant to work on other objects' data.
  const classes = context.file.types.filter(({ kind, decorators }) => kind === 'class' && !decorators);
  return classes.flatMap((type) =>
    methodsOf(type).flatMap((fn) => (fn.static || isMapper(fn) ? [] : envyIn(fn, context))),
  );
}

/** It turns one record into another, or into its own fields. */
function isMapper(fn: Fn): boolean {
  return (
    results(fn).some(({ kind }) => kind === 'object' || kind === 'new') ||
    fn.assignments.filter(({ path }) => path.includes('.')).length > 2 ||
    /^(to|from|map|serialize|render)([A-Z]|$)/.test(fn.name)
  );
}

const creationsIn = memoizeWeakly(({ code }: Type) =>
  groupBy(
    code.flatMap(({ assignments }) => assignments).filter(({ value }) => value.kind === 'new'),
    ({ path }) => path,
  ),
);

/** Its parameters, and those of its fields that hold an object of one of the project's classes. */
function othersOf(
  fn: Fn,
  fields: string[],
  project: Project,
): { input: Path; name: string; annotation?: string }[] {
  const held = fields.flatMap((name) => {
    const input = `this.${name}`;
    const made = fn.type && creationsIn(fn.type).get(input)?.[0];
    const type =
      project.typeNamed(fn.file, fn.type && fieldType(fn.type, name)) ??
      project.declarationAt(fn.file, made?.value.path)?.type;
    return type?.kind === 'class' &&
      !type.decorators &&
      type.members.length <= MAX_RECORD_MEMBERS &&
      !fn.assignments.some(({ path }) => isWithin(path, input))
      ? [{ input, name, annotation: type.name }]
      : [];
  });
  return [
    ...fn.parameters.map(({ name, type }) => ({ input: `${name}@${fn.index}`, name, annotation: type })),
    ...held,
  ];
}

function envyIn(fn: Fn, context: SmellContext): Sighting[] {
  const { project, threshold } = context;
  if (fn.reads.length + fn.calls.length <= threshold) return [];
  const paths = [
    ...fn.reads,
    ...fn.calls
      .map(({ path }) => path)
      .filter(
        (path) => /\.(get|is|has)[A-Z]\w*$/.test(path) || BUILT_IN_METHOD.test(path.replace(/.*\./, '')),
      ),
  ];
  const own = unique(
    [...fn.reads, ...[...fn.calls, ...fn.assignments].map(({ path }) => path)].flatMap(
      (path) => ownField(path) ?? [],
    ),
  );
  if (fn.type && project.ancestors(fn.type).some((ancestor) => findMember(ancestor, fn.name, project)))
    return [];
  return othersOf(fn, own, project).flatMap(({ input, name, annotation }) => {
    const ownCount = own.filter((field) => input !== `this.${field}`).length;
    const members = unique(
      paths
        .filter((path) => isWithin(path, input))
        .flatMap((path) => /^\.([^.[(]+)/.exec(path.slice(input.length))?.[1] ?? []),
    );
    const isForeign = annotation !== undefined && !project.typeNamed(fn.file, annotation);
    if (
      members.length <= threshold ||
      members.length <= ownCount * 2 ||
      isForeign ||
      name.startsWith('$') ||
      wordList(context, 'carriers').includes(name)
    )
      return [];
    return sightingIn(fn, {
      ...{ anchors: [fn.header], evidence: name, traits: members, measures: [members.length] },
      message: `\`${fn.symbol}\` uses ${members.length} members of \`${display(input)}\` (${nameList(members, 4)}) and ${ownCount} of its own.`,
      words: { method: fn.name, other: name, home: mainType(annotation) ?? `the class of ${name}` },
    });
  });
}
