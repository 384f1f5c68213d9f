import { homeOf, lastName, ownField, receiverOf } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { isClass, publicMethods, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, flawOn, role, roles, type Candidate } from './candidate.ts';
import { delegatesOf, isInjected, knownType, variantTypes, type Delegate } from './delegates.ts';
import { actorsIn } from './family.ts';
import { findMember, isKindOf, typeOfValue } from './structure.ts';

const MAX_COMPLEXITY = 4;
const MIN_STEPS = 3;

interface Part {
  key: string;
  type?: Type;
  delegate?: Delegate;
}

export function findFacades(file: SourceFile, project: Project): Candidate[] {
  return actorsIn(file).flatMap((type) => facadeOf(type, project) ?? []);
}

/** The parts that a function calls on: held ones, ones that it makes, and classes that it uses statically. */
function partsUsedBy(fn: Fn, type: Type, project: Project): Part[] {
  return fn.calls.flatMap(({ path }): Part[] => {
    const receiver = receiverOf(path) ?? '';
    const delegate = delegatesOf(type, project).find((held) => held.path === receiver);
    if (delegate)
      return /log(ger)?$/i.test(delegate.name)
        ? []
        : [{ key: receiver, delegate, type: knownType(delegate) ?? variantTypes(delegate, project)[0] }];
    const part =
      homeOf(receiver) === undefined
        ? undefined
        : typeOfValue(fn, { kind: 'ref', path: receiver.replace(/\(\)$/, '') }, project);
    const isPart =
      part &&
      isClass(part) &&
      !isKindOf(type, part, project) &&
      !/log(ger)?$/i.test(part.name) &&
      findMember(part, lastName(path), project);
    return isPart ? [{ key: part.symbol, type: part }] : [];
  });
}

function facadeOf(type: Type, project: Project): Candidate | undefined {
  const entries = type.members.filter((fn) => fn.kind === 'method' && !fn.private && fn.name !== 'main');
  const reach = new Map(entries.map((fn) => [fn, partsUsedBy(fn, type, project)]));
  const distinct = (parts: Part[]): Part[] => [...new Map(parts.map((part) => [part.key, part])).values()];
  const parts = distinct([...reach.values()].flat());
  const known = unique(parts.flatMap((part) => part.type ?? []));
  // Plain functions and the methods of one module are steps, not parts: alone, they make a facade only by its name.
  const stepsOf = (fn: Fn): number =>
    unique(fn.calls.flatMap(({ path }) => project.declarationAt(fn.file, path)?.fn ?? [])).filter(
      (step) => step.type !== type,
    ).length;
  const sequences = known.length < 2 ? entries.filter((fn) => stepsOf(fn) >= MIN_STEPS) : [];
  if (known.length < 2 && sequences.length === 0) return undefined;

  const coordinating = entries.filter((fn) => distinct(reach.get(fn) ?? []).length > 1);
  const fronting = entries.filter((fn) => (reach.get(fn)?.length ?? 0) > 0);
  const busy = entries.find(({ complexity }) => complexity > MAX_COMPLEXITY);
  const partCalls = [...reach.values()].flat().length;
  const statements = entries.reduce((sum, fn) => sum + fn.statements, 0);
  const keepsState = entries.some((fn) =>
    fn.assignments.some(({ path }) => ownField(path) !== undefined && !parts.some(({ key }) => key === path)),
  );
  const ownsParts = parts.filter(({ delegate }) => !delegate || delegate.creations.length > 0).length > 1;
  const exposed = type.fields.find(
    (field) =>
      !field.private &&
      field.type !== undefined &&
      parts.some(({ delegate }) => delegate?.name === field.name),
  );
  return {
    form: 'class',
    subject: type,
    signals: {
      'fronts-several-parts': known.length > 1,
      'one-call-drives-several': coordinating.length + sequences.length > 0,
      'adds-no-logic':
        !busy &&
        !keepsState &&
        (sequences.length > 0 || (partCalls * 3 >= statements && fronting.length * 2 >= entries.length)),
      // A class that a framework or a contract calls is there for that, whatever it delegates.
      'hides-its-parts':
        known.length > 1 &&
        (ownsParts || parts.length > 2) &&
        !type.decorators &&
        type.implements.length + type.extends.length === 0,
    },
    typed: false,
    roles: [role('facade', type), ...roles('subsystem', known)],
    operations: publicMethods(type).filter((fn) => fronting.includes(fn)),
    flaws: [
      ...flawAt('holds-business-logic', busy),
      ...flawAt(
        'makes-its-parts',
        known.length > 1 && !parts.some(({ delegate }) => delegate && isInjected(delegate)) && type,
      ),
      ...flawOn('exposes-parts', exposed, exposed?.name),
    ],
  };
}
