import { receiverOf } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { memberNamed, publicMethods, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, role, roles, type Candidate, type Flaw } from './candidate.ts';
import { delegatesOf, isInjected, isSettable, knownType, variantTypes } from './delegates.ts';
import { actorsIn, actorsNear } from './family.ts';
import { findMember, isKindOf, isPlaceholder, typeOfValue } from './structure.ts';
import { entriesTo } from './wrapping.ts';

const MAX_STATEMENTS = 8;
const MAX_COMPLEXITY = 4;

export function findAdapters(file: SourceFile, project: Project): Candidate[] {
  return actorsIn(file).flatMap(
    (type) =>
      objectAdapter(type, project) ?? classAdapter(type, project) ?? passingAdapter(type, project) ?? [],
  );
}

/** What clients expect: a declared contract, or another type nearby whose operations these are. */
function targetOf(
  type: Type,
  operations: Fn[],
  adaptee: Type | undefined,
  project: Project,
): Type | undefined {
  const isOther = (other: Type): boolean => other !== type && !(adaptee && isKindOf(adaptee, other, project));
  const declared = project
    .ancestors(type)
    .find((ancestor) => isOther(ancestor) && operations.some(({ name }) => memberNamed(ancestor, name)));
  if (declared ?? type.implements.length + type.extends.length > 0) return declared;
  const isNative = (other: Type): boolean =>
    delegatesOf(other, project).length === 0 &&
    publicMethods(type).every(({ name }) => memberNamed(other, name));
  return actorsNear(type.file, project).find((other) => isOther(other) && isNative(other));
}

function objectAdapter(type: Type, project: Project): Candidate | undefined {
  const delegates = delegatesOf(type, project).filter(
    ({ methods, name }) => methods.length > 0 && !/log(ger)?$/i.test(name),
  );
  const [delegate] = delegates;
  if (!delegate || delegates.length > 1 || (!isInjected(delegate) && delegate.creations.length === 0))
    return undefined;
  const own = publicMethods(type).filter((method) => !delegate.setters.some(({ fn }) => fn === method));
  const renamed = delegate.uses.filter(({ method }) => !own.some(({ name }) => name === method));
  const operations = own.filter((method) => renamed.some((use) => entriesTo(use).includes(method)));
  const adaptee = knownType(delegate) ?? variantTypes(delegate, project)[0];
  if (
    operations.length === 0 ||
    (adaptee && operations.every(({ name }) => findMember(adaptee, name, project)))
  )
    return undefined;

  const target = targetOf(type, operations, adaptee, project);
  const reaching = own.filter((method) => delegate.uses.some((use) => entriesTo(use).includes(method)));
  const isThin = operations.every(
    ({ statements, complexity }) => statements <= MAX_STATEMENTS && complexity <= MAX_COMPLEXITY,
  );
  return {
    form: 'object',
    subject: type,
    signals: {
      'renames-operations': true,
      'fits-a-target': target !== undefined,
      'only-translates':
        isThin && reaching.length * 2 >= own.length && !isSettable(delegate) && !type.decorators,
    },
    typed: false,
    roles: [role('adapter', type), ...roles('target', [target]), ...roles('adaptee', [adaptee])],
    operations,
    flaws: [
      ...commonFlaws(type, operations),
      ...flawAt('makes-its-adaptee', !isInjected(delegate) && type, delegate.name),
      ...flawAt(
        'exposes-adaptee',
        own.find((fn) => fn.returns.some(({ value }) => value.path === delegate.path)),
      ),
    ],
  };
}

/** It extends the adaptee and implements the target with what it inherits. */
function classAdapter(type: Type, project: Project): Candidate | undefined {
  const adaptee = project.typeNamed(type.file, type.extends[0]);
  const target = project.typeNamed(type.file, type.implements[0]);
  if (
    !adaptee ||
    !target ||
    adaptee.abstract ||
    isKindOf(adaptee, target, project) ||
    project.descendants(adaptee).length > 1
  )
    return undefined;
  const usesInherited = (fn: Fn): boolean =>
    publicMethods(adaptee).some(({ name }) =>
      fn.calls.some(({ path }) => path === `this.${name}` || path === `super.${name}`),
    );
  const operations = publicMethods(type).filter(
    (fn) => memberNamed(target, fn.name) && !memberNamed(adaptee, fn.name) && usesInherited(fn),
  );
  if (operations.length === 0) return undefined;
  return {
    form: 'class',
    subject: type,
    signals: {
      'renames-operations': true,
      'fits-a-target': true,
      'only-translates': operations.length === publicMethods(type).length,
    },
    typed: false,
    roles: [role('adapter', type), role('target', target), role('adaptee', adaptee)],
    operations,
    flaws: [...commonFlaws(type, operations), ...flawAt('exposes-adaptee', type)],
  };
}

/** It keeps nothing: each operation makes the adaptee, and calls it under another name. */
function passingAdapter(type: Type, project: Project): Candidate | undefined {
  const adapteesOf = (fn: Fn): Type[] =>
    fn.calls.flatMap(({ path }) => {
      const receiver = receiverOf(path) ?? '';
      const isMadeHere =
        receiver.endsWith('()') ||
        fn.assignments.some((site) => site.path === receiver && site.value.kind === 'new');
      const made = isMadeHere
        ? typeOfValue(fn, { kind: 'ref', path: receiver.replace(/\(\)$/, '') }, project)
        : undefined;
      return made &&
        !findMember(made, fn.name, project) &&
        !fn.returns.some(({ value }) => value.path === receiver)
        ? [made]
        : [];
    });
  const operations = publicMethods(type);
  const [adaptee, second] = unique(operations.flatMap(adapteesOf));
  if (!adaptee || second || !operations.every((fn) => adapteesOf(fn).length > 0) || type.decorators)
    return undefined;
  const target = targetOf(type, operations, adaptee, project);
  return {
    form: 'object',
    subject: type,
    signals: {
      'renames-operations': true,
      'fits-a-target': target !== undefined,
      'only-translates': operations.every(({ statements }) => statements <= MAX_STATEMENTS / 2),
    },
    typed: false,
    roles: [role('adapter', type), ...roles('target', [target]), role('adaptee', adaptee)],
    operations,
    flaws: [...commonFlaws(type, operations), ...flawAt('makes-its-adaptee', type, adaptee.name)],
  };
}

function commonFlaws(type: Type, operations: Fn[]): Flaw[] {
  return [
    ...flawAt(
      'operation-left-out',
      publicMethods(type).find((fn) => !fn.abstract && isPlaceholder(fn)),
    ),
    ...flawAt(
      'holds-business-logic',
      operations.find(({ complexity }) => complexity > MAX_COMPLEXITY),
    ),
  ];
}
