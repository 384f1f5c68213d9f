import type { Project } from '../../facts/project.ts';
import { memberNamed, publicMethods, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import { memoize, memoizeWeakly, unique } from '../../source/lists.ts';
import { findMember, isConcrete, isPlaceholder } from './structure.ts';

// Every object may have these, so sharing one makes no kin.
const UNIVERSAL =
  /^(toString|toJSON|valueOf|constructor|dispose|destroy|init|ng[A-Z]\w+|on(Module|Application)\w+|component[A-Z]\w+)$/;

/** Types that stand alone and have behaviour: not literals passed as options, nor parts of a larger literal. */
export function isActor(type: Type): boolean {
  if (type.kind !== 'object') return type.kind === 'class';
  return type.members.length > 0 && type.standalone === true;
}

export function actorsIn(file: SourceFile): Type[] {
  return file.types.filter(isActor);
}

export const actorsNear = memoizeWeakly((file: SourceFile, project: Project) =>
  project.neighbours(file).flatMap(actorsIn),
);

/** Types that answer to one method: through a declared contract, or by simply having it. */
export interface Family {
  contract?: Type;
  members: Type[];
}

const answerersTo = memoizeWeakly((contract: Type, project: Project) =>
  memoize((method: string) =>
    [contract, ...project.descendants(contract)].filter((other) => {
      const member = findMember(other, method, project);
      return isConcrete(other) && member !== undefined && !(other === contract && isPlaceholder(member));
    }),
  ),
);

export function familyOf(type: Type, method: string, project: Project): Family {
  if (UNIVERSAL.test(method)) return { members: [type] };
  const line = [type, ...project.ancestors(type)];
  const contract =
    line.findLast((ancestor) => memberNamed(ancestor, method) && project.descendants(ancestor).length > 0) ??
    line.slice(1).at(-1);
  if (contract) return { contract, members: answerersTo(contract, project)(method) };
  const isLoose = (other: Type): boolean =>
    project.ancestors(other).length === 0 &&
    other.extends[0] === type.extends[0] &&
    !other.decorators?.length;
  return {
    members: unique([
      type,
      ...actorsNear(type.file, project).filter(
        (other) => isLoose(other) && isConcrete(other) && findMember(other, method, project),
      ),
    ]).sort(byPlace),
  };
}

export function byPlace(a: Type, b: Type): number {
  return a.file === b.file ? a.index - b.index : a.file.path < b.file.path ? -1 : 1;
}

/** Each family that a file's types belong to, once, with the method that unites it. */
export function familiesIn(file: SourceFile, project: Project): (Family & { method: string })[] {
  const seen = new Set<string>();
  const types = file.types.filter((type) => isActor(type) || type.kind === 'interface');
  return types.flatMap((type) =>
    publicMethods(type).flatMap(({ name: method }) => {
      const family = familyOf(type, method, project);
      const head = family.contract ?? family.members[0];
      const key = `${head?.file.path ?? ''} ${head?.index ?? ''} ${method}`;
      return head && family.members.length > 0 && seen.size < seen.add(key).size
        ? [{ ...family, method }]
        : [];
    }),
  );
}

/** Each member's own version of the method. */
export function versionsOf(members: readonly Type[], method: string, project: Project): Fn[] {
  return unique(members.flatMap((member) => findMember(member, method, project) ?? []));
}

/** A type's code, with that of all that extends it. */
export function lineageCode(type: Type, project: Project): Fn[] {
  return [type, ...project.descendants(type)].flatMap(({ code }) => code);
}

/** The member that a function is, or is written in. */
export function memberOf(fn: Fn): Fn {
  return fn.holder?.type === fn.type && fn.holder && !fn.type?.members.includes(fn)
    ? memberOf(fn.holder)
    : fn;
}
