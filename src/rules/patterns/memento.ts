import {
  isWithin,
  lastName,
  origins,
  ownField,
  parameterPaths,
  pathsIn,
  results,
} from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { isClass, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import type { Path, Value } from '../../facts/types.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, flawOn, role, roles, type Candidate } from './candidate.ts';
import { actorsIn, actorsNear } from './family.ts';
import { isKindOf, stateType } from './structure.ts';

interface Capture {
  fn: Fn;
  /** The fields that go into it. `*` for the whole object. */
  fields: string[];
  snapshot?: Type;
  value: Value;
}

export function findMementos(file: SourceFile, project: Project): Candidate[] {
  return actorsIn(file).flatMap((type) => {
    const captures = type.decorators ? [] : type.members.flatMap((fn) => captureOf(fn, type, project) ?? []);
    return captures.flatMap((capture) =>
      type.members.flatMap((restorer) => pairOf(type, capture, restorer, project) ?? []),
    );
  });
}

function captureOf(fn: Fn, type: Type, project: Project): Capture | undefined {
  const [value] = results(fn);
  const snapshot = value?.kind === 'new' ? project.declarationAt(fn.file, value.path)?.type : undefined;
  const isRecord =
    value?.kind === 'object' ||
    /^(JSON\.stringify|structuredClone|Object\.(freeze|assign))$/.test(value?.path ?? '');
  if (
    !value ||
    (snapshot
      ? !isClass(snapshot) || isKindOf(snapshot, type, project)
      : !isRecord || fn.parameters.length > 0)
  )
    return undefined;
  const fields = unique(
    (value.items ?? []).flatMap(pathsIn).flatMap((path) => (path === 'this' ? '*' : (ownField(path) ?? []))),
  );
  return { fn, fields, snapshot, value };
}

/** The paths that hold the function's one argument, or something read out of it. */
function fromArgument(fn: Fn, value: Value): boolean {
  const [input = ''] = parameterPaths(fn);
  const isDerived = (path: Path): boolean =>
    isWithin(path, input) ||
    fn.assignments.some(
      (entry) =>
        isWithin(path, entry.path) &&
        entry.path.endsWith(`@${fn.index}`) &&
        pathsIn(entry.value).some((source) => isWithin(source, input)),
    );
  return origins(fn, value).some((origin) => origin.path !== input && pathsIn(origin).some(isDerived));
}

function pairOf(
  type: Type,
  { fn: saver, fields, snapshot, value }: Capture,
  restorer: Fn,
  project: Project,
): Candidate | undefined {
  if (restorer === saver || restorer.kind === 'constructor' || restorer.parameters.length !== 1)
    return undefined;
  const restored = unique(
    restorer.assignments
      .filter((entry) => fromArgument(restorer, entry.value))
      .flatMap(({ path }) => ownField(path) ?? []),
  );
  const assignsAll = restorer.calls.some(
    ({ path, args }) => path === 'Object.assign' && args[0]?.path === 'this',
  );
  const isSame = (a: string, b: string): boolean => a.replace(/^[_#]/, '') === b.replace(/^[_#]/, '');
  const matched = restored.filter((field) => fields.some((saved) => saved === '*' || isSame(saved, field)));
  // An originator without state of its own packs and unpacks the value that it is handed.
  const unpacks =
    snapshot !== undefined &&
    fields.length === 0 &&
    saver.parameters.length > 0 &&
    restorer.statements === 1 &&
    restorer.returns.some(
      (entry) =>
        entry.value.kind === 'ref' &&
        fromArgument(restorer, entry.value) &&
        snapshot.code.some((fn) =>
          fn.assignments.some(({ path }) => ownField(path) === lastName(entry.value.path ?? '')),
        ),
    );
  if (matched.length === 0 && !(assignsAll && fields.length > 0) && !unpacks) return undefined;

  const keeps = (fn: Fn): boolean =>
    fn.calls.some(
      ({ path, args }) =>
        lastName(path) === 'push' &&
        args.some((stored) =>
          origins(fn, stored).some((origin) => lastName(origin.path ?? '') === saver.name),
        ),
    );
  const caretaker = actorsNear(type.file, project).find((other) => other.code.some(keeps));
  const isInert =
    snapshot !== undefined && !snapshot.members.some((fn) => fn.kind === 'method' && fn.statements > 2);
  const forgotten = fields.find(
    (field) =>
      field !== '*' &&
      !assignsAll &&
      !restored.some((other) => isSame(other, field)) &&
      type.members.some(
        (fn) => fn.kind === 'method' && fn.assignments.some(({ path }) => path === `this.${field}`),
      ),
  );
  const isCollection = (path: Path): boolean =>
    /\[]$|^(Array|Map|Set)</.test(stateType(saver, path) ?? '') ||
    type.code.some((fn) => fn.calls.some((call) => call.path === `${path}.push`));
  const aliased = (value.items ?? []).find(
    ({ kind, path = '' }) =>
      kind === 'ref' &&
      isCollection(path) &&
      value.kind !== 'call' &&
      !snapshot?.code.some(({ copies }) => copies.length > 0),
  );
  return {
    form: 'snapshot',
    subject: type,
    signals: {
      'captures-state': true,
      'restores-it': true,
      'kept-for-later': isInert || caretaker !== undefined || fields.includes('*'),
    },
    typed: snapshot !== undefined && restorer.parameters[0]?.type !== undefined,
    roles: [
      role('originator', type),
      role('save', saver),
      role('restore', restorer),
      ...roles('memento', [snapshot]),
      ...roles('caretaker', [caretaker]),
    ],
    operations: [saver, restorer],
    flaws: [
      ...flawOn('snapshot-shares-state', aliased && saver.returns[0], aliased?.path),
      ...flawAt('restores-only-part', forgotten !== undefined && restorer, forgotten),
      ...flawAt(
        'snapshot-can-be-changed',
        snapshot?.members.find(
          (fn) =>
            fn.kind !== 'constructor' && fn.assignments.some(({ path }) => ownField(path) !== undefined),
        ),
      ),
    ],
  };
}
