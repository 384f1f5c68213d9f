import {
  display,
  isWithin,
  lastName,
  ownField,
  origins,
  pathsIn,
  receiverOf,
  results,
} from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { constructorOf, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import type { Value } from '../../facts/types.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, flawOn, role, roles, type Candidate } from './candidate.ts';
import { actorsIn } from './family.ts';
import { stateType } from './structure.ts';

const COPIERS = /^(Object\.(create|assign)|structuredClone|JSON\.parse)$|clone(Deep)?$/i;

export function findPrototypes(file: SourceFile, project: Project): Candidate[] {
  const copying = actorsIn(file).flatMap((type) =>
    type.members.flatMap((fn) => selfCopy(fn, type, project) ?? []),
  );
  return [...copying, ...delegations(file, project)];
}

/** The value as it is, or a copy of it, as opposed to something worked out from it. */
function isUnchanged({ kind, path = '' }: Value): boolean {
  if (kind === 'call') return COPIERS.test(path) || /\.(slice|map|concat|from|copy|get[A-Z]\w*)$/.test(path);
  return kind !== 'other' && kind !== 'literal';
}

function selfCopy(fn: Fn, type: Type, project: Project): Candidate | undefined {
  const [copy] = fn.kind === 'method' && !fn.static && fn.parameters.length <= 1 ? results(fn) : [];
  if (!copy) return undefined;
  const made = copy.kind === 'new' ? project.declarationAt(fn.file, copy.path)?.type : undefined;
  const isOwnKind = made === type || (copy.kind === 'new' && copy.path === 'this.constructor');
  const items = copy.items ?? [];
  const takesWhole =
    items.flatMap(pathsIn).includes('this') &&
    (isOwnKind || COPIERS.test(copy.path ?? '') || (copy.kind === 'object' && items.length === 1));
  const target = fn.returns[0]?.value.path ?? '';
  const fieldCopies = fn.assignments.filter(
    ({ path, value }) =>
      receiverOf(path) === target &&
      pathsIn(value).some(
        (source) => !isWithin(source, target) && source.split('.').includes(lastName(path)),
      ),
  );
  const assignsAll = fn.calls.some(
    ({ path, args }) => path === 'Object.assign' && args.some((value) => value.path === 'this'),
  );
  const isState = (value: Value): boolean =>
    origins(fn, value).every(
      (origin) => isUnchanged(origin) && pathsIn(origin).some((path) => ownField(path) !== undefined),
    );
  const setterCopies = fn.calls.filter(
    ({ path, args }) => receiverOf(path) === target && args.length > 0 && args.every(isState),
  );
  const copiesOwn =
    isOwnKind &&
    (assignsAll ||
      fieldCopies.length + setterCopies.length > 0 ||
      (items.length > 0 && items.every(isState)));
  // A keeper of an exemplar copies that, field by field.
  const copiesExemplar =
    made !== undefined &&
    fieldCopies.length > 1 &&
    fn.parameters.length === 0 &&
    fieldCopies.every(({ value }) => value.kind === 'ref' && receiverOf(value.path ?? '') !== 'this');
  if (!takesWhole && !copiesOwn && !copiesExemplar && !(isOwnKind && /clone|copy/i.test(fn.name)))
    return undefined;

  const isNested = (path: string): boolean =>
    /\[]$|^(Array|Map|Set)</.test(stateType(fn, path) ?? '') ||
    type.code.some((other) => other.calls.some((call) => call.path === `${path}.push`));
  const fields = unique([
    ...type.fields.filter((field) => !field.static).map(({ name }) => name),
    ...(constructorOf(type)?.assignments ?? []).flatMap(({ path }) => ownField(path) ?? []),
  ]);
  const isShallow = takesWhole && copy.path !== 'structuredClone' && copy.path !== 'JSON.parse' && !isOwnKind;
  const sharedField = isShallow
    ? fields
        .map((name) => `this.${name}`)
        .find(
          (path) => isNested(path) && !fieldCopies.some((entry) => lastName(entry.path) === lastName(path)),
        )
    : [...items, ...fieldCopies.map(({ value }) => value)].find(
        ({ kind, path = '' }) => kind === 'ref' && isNested(path),
      )?.path;
  const forgotten =
    copiesOwn &&
    !takesWhole &&
    !assignsAll &&
    setterCopies.length === 0 &&
    fields.find(
      (name) => ![...fn.reads, ...fn.calls.map(({ path }) => path)].some((path) => ownField(path) === name),
    );
  return {
    form: 'clone',
    subject: type,
    signals: {
      'returns-its-own-kind': true,
      'copies-its-state': takesWhole || copiesOwn || copiesExemplar,
      'changes-nothing':
        fn.parameters.length === 0 || /clone|copy/i.test(fn.name) || pathsIn(copy).includes('Object.create'),
    },
    typed: false,
    roles: [
      role('prototype', type),
      role('clone', fn),
      ...roles(
        'prototype',
        project.ancestors(type).filter((ancestor) => ancestor.members.some(({ name }) => name === fn.name)),
      ),
    ],
    operations: [fn],
    flaws: [
      ...flawOn('shallow-copy', sharedField !== undefined && fn.returns[0], sharedField),
      ...flawAt('field-left-out', !!forgotten && fn, forgotten || undefined),
      ...flawAt(
        'copy-loses-its-class',
        (copy.kind === 'object' || copy.path === 'JSON.parse' || copy.path === 'structuredClone') &&
          type.kind === 'class' &&
          fn,
      ),
    ],
  };
}

/** Objects made with `Object.create` from an exemplar that has behaviour. */
function delegations(file: SourceFile, project: Project): Candidate[] {
  const exemplars = file.functions.flatMap((fn) =>
    fn.calls
      .filter(
        ({ path, args }) => path === 'Object.create' && !display(args[0]?.path ?? '').includes('.prototype'),
      )
      .flatMap(({ args }) => project.declarationAt(file, args[0]?.path)?.type ?? []),
  );
  return unique(exemplars)
    .filter(({ kind }) => kind === 'object')
    .map((exemplar) => ({
      form: 'delegation',
      subject: exemplar,
      signals: { 'is-an-exemplar': true, 'has-behaviour': exemplar.members.length > 0 },
      typed: false,
      roles: [role('prototype', exemplar)],
      operations: [],
      flaws: exemplar.fields
        .filter(({ value }) => value?.kind === 'array')
        .slice(0, 1)
        .flatMap((field) => flawOn('shallow-copy', field, field.name)),
    }));
}
