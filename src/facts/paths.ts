import { memoizeWeakly } from '../source/lists.ts';
import type { FunctionFact, Path, Return, Value } from './types.ts';

export function rootOf(path: Path): Path {
  return /^[^.[(]*/.exec(path)?.[0] ?? path;
}

/** The path as a reader of the code would write it. */
export function display(path: Path): string {
  return path.replace(/@\d+/, '').replace(/\[\*?]/g, '[…]');
}

/** The index of the function that declares the path's root. */
export function homeOf(path: Path): number | undefined {
  const index = /@(\d+)/.exec(path)?.[1];
  return index === undefined ? undefined : Number(index);
}

/** The last name: `push` in `this.items.push`. */
export function lastName(path: Path): string {
  const last = path.slice(path.lastIndexOf('.') + 1);
  const end = last.search(/[@[(]/);
  return end < 0 ? last : last.slice(0, end);
}

/** What a member is taken from: `this.items` in `this.items.push`. */
export function receiverOf(path: Path): Path | undefined {
  return /^(.+)\.[^.[(]+$/.exec(path)?.[1];
}

/** Is `path` the same as `base`, or reached through it? */
export function isWithin(path: Path, base: Path): boolean {
  return path.startsWith(base) && (path.length === base.length || '.[('.includes(path.charAt(base.length)));
}

/** `items` in `this.items[].name`. */
export function ownField(path: Path): string | undefined {
  return /^this\.([^.[(]+)/.exec(path)?.[1];
}

export function parameterPaths(fn: FunctionFact): Path[] {
  return fn.parameters.map(({ name }) => `${name}@${fn.index}`);
}

/** The position of the parameter that a value simply is, or -1. */
export function parameterIndex(fn: FunctionFact, value: Value | undefined): number {
  return value?.kind === 'ref' && value.path ? parameterPaths(fn).indexOf(value.path) : -1;
}

/** Every path that a value is made of. */
export function pathsIn(value: Value): Path[] {
  return [...(value.path ? [value.path] : []), ...(value.items ?? []).flatMap(pathsIn)];
}

/** What a value may be, with the function's own variables replaced by all that is assigned to them. */
export function origins(fn: FunctionFact, value: Value): Value[] {
  if (value.kind !== 'ref' || !value.path?.endsWith(`@${fn.index}`)) return [value];
  const assigned = fn.assignments.filter(({ path }) => path === value.path).map((entry) => entry.value);
  return assigned.length === 0 || parameterIndex(fn, value) >= 0 ? [value, ...assigned] : assigned;
}

export function isNothing(value: Value): boolean {
  return value.kind === 'literal' && (value.text === 'null' || value.text === 'undefined');
}

/** What a function may return, apart from `null` and `undefined`. */
export function results(fn: FunctionFact): readonly Value[] {
  return resultsOf(fn.returns, fn);
}

// Kept by the list of returns, which a function shares with its namesakes in every snapshot that has the same blob.
const resultsOf = memoizeWeakly((returns: Return[], fn: FunctionFact) =>
  returns.flatMap(({ value }) => origins(fn, value)).filter((value) => !isNothing(value)),
);

/** The one name that a declared type comes down to: `Shape` for `Promise<Shape<T> | null>`. */
export function mainType(type: string | undefined): string | undefined {
  const inner = type
    ?.replace(/^(?:Promise|Readonly)<(.*)>$/, '$1')
    .replace(/\|(null|undefined)\b|\b(null|undefined)\|/g, '');
  return /^([\p{L}\d_$.]+)(<.*>)?$/u.exec(inner ?? '')?.[1];
}

/** The type of what a collection holds: `Shape` for `Shape[]` or `Map<string, Set<Shape>>`. */
export function elementType(type: string | undefined): string | undefined {
  const pattern = /([\p{L}\d_$.]+)(?:<[^<>]*>)?\)?\[\][>;}]*$|[<,:]([\p{L}\d_$.]+)[>;}]+$/u;
  const [, ofArray, ofGeneric] = pattern.exec(type?.replace(/\|(null|undefined)$/, '') ?? '') ?? [];
  return ofArray ?? ofGeneric;
}
