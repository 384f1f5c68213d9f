import {
  homeOf,
  isWithin,
  lastName,
  origins,
  parameterPaths,
  pathsIn,
  receiverOf,
  rootOf,
} from '../../facts/paths.ts';
import type { Fn } from '../../facts/source-file.ts';
import type { Path, Value } from '../../facts/types.ts';
import { forwardedReads } from './structure.ts';

const ADDERS = new Set(['push', 'unshift', 'add', 'set']);
const REMOVERS = new Set(['splice', 'delete']);
const DRAINERS = new Set(['clear', 'pop', 'shift']);

/** A call made on each element of a collection that outlives the function. */
export interface Broadcast {
  fn: Fn;
  collection: Path;
  /** The method called. None when the elements are functions. */
  method?: string;
  call: Fn['calls'][number];
}

export function broadcastsOf(fn: Fn): Broadcast[] {
  return [...fn.calls, ...forwardedReads(fn)].flatMap((call) => {
    const [, collection, method] = /^([^[(]+)(?:\[\*?])*\[\*](?:\.([^.[(]+))?$/.exec(call.path) ?? [];
    const isState =
      collection !== undefined &&
      (collection.startsWith('this.') || (homeOf(collection) ?? fn.index) !== fn.index);
    return isState ? [{ fn, collection, method, call }] : [];
  });
}

function isPartOf(path: Path | undefined, collection: Path): boolean {
  return path !== undefined && path.replace(/(\[\*?])+$/, '') === collection;
}

/** The parameter that a function puts into a collection, as it is or inside a record. */
export function parameterAdded(fn: Fn, collection: Path): number | undefined {
  const stored = [
    ...fn.calls
      .filter(({ path }) => ADDERS.has(lastName(path)) && isPartOf(receiverOf(path), collection))
      .flatMap(({ args }) => args.at(-1) ?? []),
    ...fn.assignments
      .filter(
        ({ path, value }) =>
          isPartOf(path, collection) && (path !== collection || growsFrom(value, collection)),
      )
      .map(({ value }) => value),
  ];
  const parts = stored.flatMap((value) => origins(fn, value)).flatMap(heldPaths);
  const position = parameterPaths(fn).findLastIndex((parameter) => parts.includes(parameter));
  return position < 0 ? undefined : position;
}

/** `[...list, item]` or `list.concat(item)`. */
function growsFrom(value: Value, collection: Path): boolean {
  return pathsIn(value).some((path) => isWithin(path, collection)) && lastName(value.path ?? '') !== 'filter';
}

function heldPaths(value: Value): Path[] {
  if (value.kind === 'ref') return [value.path?.replace(/\[\*]$/, '') ?? ''];
  const isContainer =
    value.kind === 'object' || value.kind === 'array' || /^(concat|Set)$/.test(lastName(value.path ?? ''));
  return isContainer ? (value.items ?? []).flatMap(heldPaths) : [];
}

/** Takes single elements out. */
export function removesFrom(fn: Fn, collection: Path): boolean {
  const byCall = fn.calls.some(({ path, args }) => {
    if (lastName(path) === 'filter')
      return isPartOf(receiverOf(path), collection) && writesTo(fn, collection);
    const isHelper = /remove|pull|without/i.test(lastName(path)) && isPartOf(args[0]?.path, collection);
    return isHelper || (REMOVERS.has(lastName(path)) && isPartOf(receiverOf(path), collection));
  });
  return (
    byCall ||
    fn.assignments.some(
      ({ path, value }) => path !== collection && isPartOf(path, collection) && value.text === 'undefined',
    )
  );
}

function writesTo(fn: Fn, collection: Path): boolean {
  const sets = fn.calls.some(
    ({ path }) => lastName(path) === 'set' && isPartOf(receiverOf(path), collection),
  );
  return sets || fn.assignments.some(({ path }) => isPartOf(path, collection));
}

/** Empties the collection, as a queue of one-off work does. */
export function drains(fn: Fn, collection: Path): boolean {
  return (
    fn.calls.some(({ path }) => DRAINERS.has(lastName(path)) && receiverOf(path) === collection) ||
    fn.assignments.some(
      ({ path, value }) =>
        path === `${collection}.length` || (path === collection && !value.items && value.kind !== 'call'),
    )
  );
}

/** The names that functions use on a collection's elements. */
export function elementMembersUsed(functions: readonly Fn[], collection: Path): Set<string> {
  const paths = functions.flatMap((fn) => [...fn.reads, ...fn.calls.map(({ path }) => path)]);
  const own = paths.filter((path) => rootOf(path) === rootOf(collection) && isWithin(path, collection));
  return new Set(
    own.flatMap((path) => /^(?:\[\*?])*\[\*]\.([^.[(]+)/.exec(path.slice(collection.length))?.[1] ?? []),
  );
}
