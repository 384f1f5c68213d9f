import { homeOf, origins, ownField, parameterIndex, results } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { isInside, memberNamed, type Fn, type Type } from '../../facts/source-file.ts';
import type { Path, Value } from '../../facts/types.ts';
import { unique } from '../../source/lists.ts';

/** The class or object that a value is an instance of, or simply is. */
export function typeOfValue(fn: Fn, value: Value, project: Project): Type | undefined {
  if (value.kind === 'object') return fn.file.types[value.index ?? -1];
  if (value.kind !== 'new' && value.kind !== 'ref') return undefined;
  const { type, variable } = project.declarationAt(fn.file, value.path) ?? {};
  if (type ?? value.kind === 'new') return type;
  const home = variable?.file.functions[variable.parent] ?? fn.file.functions[homeOf(value.path ?? '') ?? -1];
  const path = variable ? `${variable.name}@${variable.parent}` : value.path;
  const made = home?.assignments.find((entry) => entry.path === path && entry.value.kind === 'new');
  return made && home ? project.declarationAt(home.file, made.value.path)?.type : undefined;
}

export function functionOfValue(fn: Fn, value: Value, project: Project): Fn | undefined {
  if (value.kind === 'function') return fn.file.functions[value.index ?? -1];
  return value.kind === 'ref' ? project.declarationAt(fn.file, value.path)?.fn : undefined;
}

/** The project's classes that a function returns new instances of. */
export function productsOf(fn: Fn, project: Project): Type[] {
  const created = results(fn).filter(({ kind }) => kind === 'new');
  return unique(created.flatMap(({ path }) => project.declarationAt(fn.file, path)?.type ?? []));
}

export function sharedAncestor(types: readonly Type[], project: Project): Type | undefined {
  const [first, ...rest] = types.map((type) => [type, ...project.ancestors(type)]);
  return first?.find((candidate) => rest.every((line) => line.includes(candidate)));
}

export function isKindOf(type: Type, other: Type, project: Project): boolean {
  return type === other || project.ancestors(type).includes(other);
}

/** A method, own or inherited. */
export function findMember(type: Type, name: string, project: Project): Fn | undefined {
  return [type, ...project.ancestors(type)].map((holder) => memberNamed(holder, name)).find(Boolean);
}

/** It has no body, or one that only stands in for subclasses: empty, or throwing. */
export function isPlaceholder(fn: Fn): boolean {
  return fn.abstract === true || fn.statements === 0 || (fn.statements === 1 && fn.throws.length === 1);
}

export function isConcrete(type: Type): boolean {
  return (type.kind === 'class' && !type.abstract) || type.kind === 'object';
}

/** The functions that can reach some state: a field of `fn`'s type, or a variable of a function around it. */
export function sharersOf(fn: Fn, state: Path): Fn[] {
  if (ownField(state) !== undefined) return fn.type?.code ?? [];
  const home = fn.file.functions[homeOf(state) ?? -1];
  return home ? fn.file.functions.filter((other) => isInside(other, home)) : [];
}

/** The declared type of a field, or of the parameter that it is set from. */
export function fieldType(type: Type, name: string): string | undefined {
  const declared = type.fields.find((field) => field.name === name)?.type;
  return (
    declared ??
    settersOf(type, name)
      .map(({ fn, position }) => fn.parameters[position]?.type)
      .find(Boolean)
  );
}

/** The members that store one of their parameters in a field. */
export function settersOf(type: Type, field: string): { fn: Fn; position: number }[] {
  return type.members.flatMap((fn) =>
    fn.assignments
      .filter(({ path }) => path === `this.${field}`)
      .flatMap(({ value }) =>
        origins(fn, value).map((origin) => ({ fn, position: parameterIndex(fn, origin) })),
      )
      .filter(({ position }) => position >= 0),
  );
}

/** The declared type of a field or variable that a function uses. */
export function stateType(fn: Fn, state: Path): string | undefined {
  const field = ownField(state);
  if (field !== undefined) return fn.type && fieldType(fn.type, field);
  return fn.file.variables.find(({ name, parent }) => state === `${name}@${parent}`)?.type;
}
