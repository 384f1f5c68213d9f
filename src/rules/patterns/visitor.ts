import { display, lastName, ownField, parameterPaths, pathsIn, receiverOf } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { memberNamed, type Fn, type SourceFile } from '../../facts/source-file.ts';
import type { Call } from '../../facts/types.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, role, roles, type Candidate } from './candidate.ts';
import { actorsNear, familiesIn, versionsOf, type Family } from './family.ts';
import { isConcrete, isPlaceholder } from './structure.ts';

// Beyond the call back, an accept method at most passes the visitor on to its children.
const MAX_STATEMENTS = 5;

export function findVisitors(file: SourceFile, project: Project): Candidate[] {
  return familiesIn(file, project).flatMap((family) => dispatchOf(family, project) ?? []);
}

/** The call by which an element hands itself to its argument. */
function callBack(fn: Fn): Call | undefined {
  const [visitor] = parameterPaths(fn);
  if (
    visitor === undefined ||
    fn.statements > MAX_STATEMENTS ||
    keepsArgument(fn) ||
    fn.assignments.some(({ path }) => ownField(path) !== undefined)
  )
    return undefined;
  return fn.calls.find(
    ({ path, args }) =>
      (path === visitor || receiverOf(path) === visitor) &&
      (args[0]?.path === 'this' || (fn.type?.kind === 'object' && fn.statements === 1 && path !== visitor)),
  );
}

/** It keeps its argument, as a subject keeps a subscriber or a context its state. */
function keepsArgument(fn: Fn): boolean {
  const [input] = parameterPaths(fn);
  const stored = [
    ...fn.assignments.filter(({ path }) => ownField(path) !== undefined).map(({ value }) => value),
    ...fn.calls.filter(({ path }) => /^(push|add|set)$/.test(lastName(path))).flatMap(({ args }) => args),
  ];
  return stored.some((value) => value.kind === 'ref' && pathsIn(value).includes(input ?? ''));
}

function dispatchOf(
  { contract, members, method }: Family & { method: string },
  project: Project,
): Candidate | undefined {
  const accepts = versionsOf(members, method, project).filter(callBack);
  const [first] = accepts;
  const subject = contract ?? first?.type;
  if (!first || !subject) return undefined;
  const visits = unique(
    accepts.flatMap((fn) => (receiverOf(callBack(fn)?.path ?? '') ? lastName(callBack(fn)?.path ?? '') : [])),
  );
  const declared = project.typeNamed(first.file, first.parameters[0]?.type);
  if (declared && (declared === contract || members.includes(declared))) return undefined;
  const near = declared ? [declared, ...project.descendants(declared)] : actorsNear(subject.file, project);
  const visitors = near.filter(
    (type) => isConcrete(type) && !members.includes(type) && visits.some((name) => memberNamed(type, name)),
  );
  const handlers = visitors.flatMap((type) => visits.flatMap((name) => memberNamed(type, name) ?? []));
  // An element made by a closure has no `this` to pass, and is known by calling a method of its own.
  const isDispatch =
    accepts.some((fn) => callBack(fn)?.args[0]?.path === 'this') ||
    (visits.length > 1 && visitors.some((type) => visits.every((name) => memberNamed(type, name))));
  if (!isDispatch || (handlers.length > 0 && handlers.every(keepsArgument))) return undefined;

  const lacking = visitors.flatMap((type) =>
    type.extends.length > 0
      ? []
      : visits.filter((name) => !memberNamed(type, name)).map((name) => ({ type, name })),
  )[0];
  const names = members.map(({ name }) => name);
  return {
    form: 'double-dispatch',
    subject,
    signals: {
      'hands-itself-over': true,
      'several-elements': members.length > 1 || visitors.length > 1,
      'visitors-exist': visitors.length > 0 || declared !== undefined || visits.length === 0,
      'one-method-for-each': visits.length > 1,
    },
    typed: declared !== undefined,
    roles: [
      ...roles('element', unique([contract, ...members])),
      role('accept', first),
      ...roles('visitor', unique([declared, ...visitors])),
    ],
    operations: [first],
    flaws: [
      ...flawAt(
        'element-unhandled',
        lacking?.type ?? handlers.find((fn) => isPlaceholder(fn) && fn.throws.length > 0),
        lacking && `${lacking.type.name}.${lacking.name}`,
      ),
      ...flawAt(
        'visitor-tests-types',
        handlers.find((fn) => fn.tests.some((path) => names.includes(display(path)))),
      ),
    ],
  };
}
