import { homeOf, origins, ownField, parameterIndex, receiverOf, results } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { isInside, memberNamed, type Fn, type Type } from '../../facts/source-file.ts';
import type { Call, Path, Value } from '../../facts/types.ts';
import { groupBy, memoizeWeakly, unique } from '../../source/lists.ts';

// Enough to make the value on first use, and return it.
const MAX_GETTER_STATEMENTS = 3;

/** The class or object that a value is an instance of, or simply is. */
export function typeOfValue(fn: Fn, value: Value, project: Project): Type | undefined {
  if (value.kind === 'object') return fn.file.types[value.index ?? -1];
  if (value.kind === 'call') return madeType(fn, value, project);
  if (value.kind !== 'new' && value.kind !== 'ref') return undefined;
  const { type, variable } = project.declarationAt(fn.file, value.path) ?? {};
  if (type ?? value.kind === 'new') return type;
  const home = variable?.file.functions[variable.parent] ?? fn.file.functions[homeOf(value.path ?? '') ?? -1];
  const path = variable ? `${variable.name}@${variable.parent}` : value.path;
  const made = home?.assignments.find(
    (entry) => entry.path === path && /^(new|call)$/.test(entry.value.kind),
  );
  return made && home ? madeType(home, made.value, project) : undefined;
}

export function functionOfValue(fn: Fn, value: Value, project: Project): Fn | undefined {
  if (value.kind === 'function') return fn.file.functions[value.index ?? -1];
  return value.kind === 'ref' ? project.declarationAt(fn.file, value.path)?.fn : undefined;
}

/** The kind of object that a value makes: with `new`, as a literal with methods, or through a function that returns one. */
export function madeType(fn: Fn, value: Value, project: Project): Type | undefined {
  if (value.kind === 'new') return project.declarationAt(fn.file, value.path)?.type;
  const maker = value.kind === 'call' ? project.declarationAt(fn.file, value.path)?.fn : undefined;
  const [only, second] = maker ? results(maker) : [value];
  const literal = only?.path === 'Object.freeze' ? only.items?.[0] : only;
  const type =
    literal?.kind === 'object' && !second ? (maker ?? fn).file.types[literal.index ?? -1] : undefined;
  return type?.members.length ? type : undefined;
}

/** The kinds of object that a function returns new ones of. */
export function productsOf(fn: Fn, project: Project): Type[] {
  return unique(results(fn).flatMap((value) => madeType(fn, value, project) ?? []));
}

export function onlyCreates(fn: Fn, project: Project): boolean {
  return (
    productsOf(fn, project).length > 0 &&
    results(fn).every((value) => value.kind === 'new' || madeType(fn, value, project))
  );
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

/** A path with a plain getter replaced by its field: `this.getNext().run` is `this.next.run`. */
export function throughGetter(fn: Fn, path: Path, project: Project): Path {
  const [start = '', name = '', brackets] = /^this\.([^.[(]+)(\(\))?(?=[.[]|$)/.exec(path) ?? [];
  const getter = fn.type && name ? findMember(fn.type, name, project) : undefined;
  const isPlain =
    getter?.returns.length === 1 &&
    getter.parameters.length === 0 &&
    getter.statements <= MAX_GETTER_STATEMENTS;
  const field =
    isPlain && (getter.kind === 'getter') !== (brackets !== undefined) ? getter.returns[0]?.value : undefined;
  return field?.kind === 'ref' && field.path?.startsWith('this.')
    ? field.path + path.slice(start.length)
    : path;
}

/** A getter that reads the property of the same name passes it on, as a call would. */
export function forwardedReads(fn: Fn): Call[] {
  const paths =
    fn.kind === 'getter' ? [...fn.reads, ...fn.calls.flatMap(({ path }) => receiverOf(path) ?? [])] : [];
  return paths
    .filter((path) => path.endsWith(`.${fn.name}`) && receiverOf(path) !== 'this')
    .map((path) => ({ path, args: [], used: true, line: fn.header.start }));
}

/** It has no body, or one that only stands in for subclasses: empty, or throwing. */
export function isPlaceholder(fn: Fn): boolean {
  return fn.abstract === true || fn.statements === 0 || (fn.statements === 1 && fn.throws.length === 1);
}

export function isConcrete(type: Type): boolean {
  return (type.kind === 'class' && !type.abstract) || type.kind === 'object';
}

/** A record of data and callbacks, such as options or props, as opposed to a contract of operations. */
export function isSettings({ kind, fields, members }: Type): boolean {
  return (
    kind === 'interface' &&
    fields.filter(({ name }) => !/^(name|id|code|type|kind|label)$/.test(name)).length * 2 >= members.length
  );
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
  return (assignmentsIn(type).get(`this.${field}`) ?? [])
    .flatMap(({ fn, value }) =>
      origins(fn, value).map((origin) => ({ fn, position: parameterIndex(fn, origin) })),
    )
    .filter(({ position }) => position >= 0);
}

const assignmentsIn = memoizeWeakly(({ members }: Type) =>
  groupBy(
    members.flatMap((fn) => fn.assignments.map(({ path, value }) => ({ fn, path, value }))),
    ({ path }) => path,
  ),
);

/** The declared type of a field or variable that a function uses. */
export function stateType(fn: Fn, state: Path): string | undefined {
  const field = ownField(state);
  if (field !== undefined) return fn.type && fieldType(fn.type, field);
  return fn.file.variables.find(({ name, parent }) => state === `${name}@${parent}`)?.type;
}
