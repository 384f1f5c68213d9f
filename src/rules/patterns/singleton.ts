import { isTypeScript } from '../../source/file-class.ts';
import { display, homeOf, isNothing, lastName, origins, results, rootOf } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import {
  constructorOf,
  isClass,
  isExported,
  publicMethods,
  type Fn,
  type SourceFile,
  type Type,
} from '../../facts/source-file.ts';
import type { Assignment, Path, Value } from '../../facts/types.ts';
import { flawAt, flawOn, role, type Candidate, type Flaw } from './candidate.ts';

export function findSingletons(file: SourceFile, project: Project): Candidate[] {
  const lazy = file.functions.flatMap((fn) => lazyInstance(fn, project) ?? []);
  const rest = file.types.filter((type) => isClass(type) && !lazy.some(({ subject }) => subject === type));
  return [
    ...lazy,
    ...rest.flatMap((type) => eagerInstance(type, project) ?? moduleInstance(type, project) ?? []),
  ];
}

/** One spelling for a slot that static code reaches both as `this.x` and as `Name.x`. */
function spell(fn: Fn, path: Path): Path {
  const { type } = fn;
  if (!type) return path;
  const isShared =
    fn.static ?? (type.kind === 'object' && type.parent === 0 && /^(?!default$)[\w$]+$/.test(type.symbol));
  const self = `${type.name}@${type.parent}`;
  return path.replace(isShared ? /^this(?=\.)/ : /^this\.constructor(?=\.)/, () => self);
}

/** One slot for the whole program: not per key, per instance or per call of a factory. */
function isProgramWide(fn: Fn, slot: Path): boolean {
  if (/[[(]|^(this|\?)/.test(slot)) return false;
  const home = fn.file.functions[homeOf(slot) ?? 0];
  return (
    home?.kind === 'module' || (home !== fn && home?.kind === 'callback' && home.parameters.length === 0)
  );
}

function lazyInstance(accessor: Fn, project: Project): Candidate | undefined {
  if (accessor.kind === 'module' || accessor.kind === 'callback') return undefined;
  for (const creation of accessor.assignments) {
    const slot = spell(accessor, creation.path);
    if (!isProgramWide(accessor, slot) || !accessor.tests.some((path) => spell(accessor, path) === slot))
      continue;
    const handOuts = accessor.returns.filter(
      ({ value }) => value.kind === 'ref' && spell(accessor, value.path ?? '') === slot,
    );
    const isOnce =
      creation.conditional ?? handOuts.some(({ conditional, line }) => conditional && line <= creation.line);
    const made = origins(accessor, creation.value).find((value) => isInstance(accessor, value, project));
    const refusesSecond = accessor.kind === 'constructor' && accessor.throws.length > 0;
    if (made && ((handOuts.length > 0 && isOnce) || refusesSecond))
      return describeLazy(accessor, slot, creation, made, project);
  }
  return undefined;
}

/** An object with behaviour, as opposed to a cached value or a built-in collection. */
function isInstance(fn: Fn, value: Value, project: Project, depth = 0): boolean {
  if (value.kind === 'ref') return value.path === 'this' && fn.kind === 'constructor';
  if (value.kind === 'new')
    return (
      value.path === 'this' || (value.path?.includes('@') ?? false) || (depth > 0 && value.path === 'Object')
    );
  if (value.kind === 'object')
    return (fn.file.types[value.index ?? -1]?.members.length ?? 0) > 0 || depth > 0;
  if (value.kind !== 'call' || depth > 0) return false;
  const { fn: maker, external } = project.declarationAt(fn.file, spell(fn, value.path ?? '')) ?? {};
  if (maker) return results(maker).some((result) => isInstance(maker, result, project, depth + 1));
  return (
    (external !== undefined || fn.static === true) &&
    /^(create|connect|open|init)/i.test(lastName(value.path ?? ''))
  );
}

function describeLazy(
  accessor: Fn,
  slot: Path,
  creation: Assignment,
  made: Value,
  project: Project,
): Candidate {
  const created = made.kind === 'new' ? project.declarationAt(accessor.file, made.path)?.type : undefined;
  const isOwn =
    accessor.type &&
    isClass(accessor.type) &&
    (made.kind !== 'new' || made.path === 'this' || created === accessor.type);
  const type = isOwn ? accessor.type : undefined;
  const inConstructor = accessor.kind === 'constructor';
  const isGuarded = type ? isSealed(type) : !created || !isExported(created);
  const slotField = type?.fields.find(({ name }) => name === lastName(slot));
  const writers = accessor.file.functions.filter(
    (fn) => fn !== accessor && fn.kind !== 'module' && fn.index !== homeOf(slot),
  );
  const canReset = writers.some((fn) =>
    fn.assignments.some(
      ({ path, value }) => spell(fn, path) === slot && (isNothing(value) || value.kind === 'ref'),
    ),
  );
  const staticAccessor =
    inConstructor &&
    type?.members.some(
      (member) => member.static && results(member).some(({ path }) => spell(member, path ?? '') === slot),
    );

  return {
    form: inConstructor ? 'constructor' : 'lazy',
    subject: type ?? accessor,
    signals: {
      'shared-slot': true,
      'created-once': true,
      'same-instance-returned': true,
      'construction-guarded': isGuarded,
    },
    typed: type ? constructorOf(type)?.private === true : accessor.returnType !== undefined,
    roles: [
      ...((type ?? created) ? [role('instance', type ?? created ?? accessor)] : []),
      role('accessor', accessor),
    ],
    operations: [accessor],
    flaws: [
      ...(type ? classFlaws(type) : []),
      ...flawAt('no-reset', !canReset && accessor, display(slot)),
      ...flawAt('arguments-ignored', accessor.parameters.length > 0 && !staticAccessor && accessor),
      ...flawOn('racing-creation', creation.awaited && creation, display(slot)),
      ...flawOn(
        'exposed-slot',
        slotField &&
          !slotField.private &&
          !slotField.readonly &&
          isTypeScript(accessor.file.path) &&
          slotField,
        display(slot),
      ),
    ],
  };
}

/** `new` from outside is impossible, refused, or answered with the one instance. */
function isSealed(type: Type): boolean {
  const constructor = constructorOf(type);
  if (!constructor) return false;
  return (
    constructor.private === true ||
    constructor.returns.length > 0 ||
    (constructor.throws.length > 0 && constructor.tests.length > 0)
  );
}

function classFlaws(type: Type, isReachable = true): Flaw[] {
  const state = type.fields.find(
    (field) => !field.static && !field.private && !field.readonly && !field.name.startsWith('_'),
  );
  const hasContract = type.implements.length + type.extends.length > 0;
  return [
    ...flawAt(
      'public-constructor',
      isReachable && !isSealed(type) && (constructorOf(type) ?? type),
      type.name,
    ),
    ...flawOn('public-state', state, state?.name),
    ...flawAt(
      'no-interface',
      isTypeScript(type.file.path) && !hasContract && publicMethods(type).length > 0 && type,
    ),
  ];
}

function eagerInstance(type: Type, project: Project): Candidate | undefined {
  const isSelf = (value: Value | undefined): boolean =>
    value?.kind === 'new' &&
    (value.path === 'this' || project.declarationAt(type.file, value.path)?.type === type);
  const assigned = type.file.functions[type.parent]?.assignments ?? [];
  const slots = [
    ...type.fields.filter((field) => field.static && isSelf(field.value)).map(({ name }) => name),
    ...assigned
      .filter(({ path, value }) => rootOf(path) === `${type.name}@${type.parent}` && isSelf(value))
      .map(({ path }) => lastName(path)),
  ];
  // Several instances make an enumeration, or a value with a default such as `Vector.ZERO`.
  if (slots.length !== 1 || project.creationsOf(type).length > 1) return undefined;
  const accessor = type.members.find(
    (member) => member.static && results(member).some(({ path }) => lastName(path ?? '') === slots[0]),
  );
  return {
    form: 'eager',
    subject: type,
    signals: {
      'shared-slot': true,
      'created-once': true,
      'same-instance-returned': accessor !== undefined,
      'construction-guarded': isSealed(type),
    },
    typed: constructorOf(type)?.private === true,
    roles: [role('instance', type), ...(accessor ? [role('accessor', accessor)] : [])],
    operations: accessor ? [accessor] : [],
    flaws: [...classFlaws(type), ...flawAt('created-on-load', type)],
  };
}

/** A module that exports the one instance of a class which it keeps to itself. */
function moduleInstance(type: Type, project: Project): Candidate | undefined {
  const { file } = type;
  const holder = file.functions[0]?.assignments.find(({ value }) => {
    const made = value.path === 'Object.freeze' ? value.items?.[0] : value;
    return made?.kind === 'new' && project.declarationAt(file, made.path)?.type === type;
  });
  if (!holder || isExported(type) || publicMethods(type).length === 0) return undefined;
  const name = display(holder.path);
  const isShared = /^(module\.)?exports\b/.test(name) || file.exports.some(({ local }) => local === name);
  if (!isShared || project.creationsOf(type).length !== 1) return undefined;
  return {
    form: 'module',
    subject: type,
    signals: {
      'shared-slot': true,
      'created-once': true,
      'construction-guarded': true,
      'holds-state':
        type.fields.length > 0 ||
        type.code.some((fn) => fn.assignments.some(({ path }) => path.startsWith('this.'))),
    },
    typed: false,
    roles: [role('instance', type)],
    operations: [],
    flaws: [...classFlaws(type, false), ...flawOn('created-on-load', holder, type.name)],
  };
}
