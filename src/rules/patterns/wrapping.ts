import { isWithin, lastName } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { publicMethods, type Fn, type Type } from '../../facts/source-file.ts';
import { groupBy, memoizeWeakly, unique } from '../../source/lists.ts';
import { knownType, variantTypes, type Delegate, type Use } from './delegates.ts';
import { memberOf } from './family.ts';
import { findMember, isKindOf, isPlaceholder, sharedAncestor } from './structure.ts';

/** A holder that offers the same operations as its delegate. Decorators, proxies and links of a chain all do. */
export interface Wrapping {
  delegate: Delegate;
  /** The calls by which an operation is passed on under its own name. */
  forwards: Use[];
  contract?: Type;
}

/** The public operations from which a use is reached, directly or through one of the holder's own methods. */
export function entriesTo({ fn }: Use): Fn[] {
  const member = memberOf(fn);
  const callers = member.type && ownCallsOf(member.type).get(`this.${member.name}`);
  return unique([member, ...(callers ?? []).map(({ caller }) => caller)]);
}

const ownCallsOf = memoizeWeakly(({ members }: Type) =>
  groupBy(
    members.flatMap((caller) => caller.calls.map(({ path }) => ({ caller, path }))),
    ({ path }) => path,
  ),
);

export function wrappingOf(delegate: Delegate, project: Project): Wrapping | undefined {
  const { holder, uses, annotation } = delegate;
  const forwards = uses.filter((use) => entriesTo(use).some(({ name }) => name === use.method));
  if (forwards.length === 0) return undefined;
  const inner = knownType(delegate);
  const contract = inner && sharedAncestor([holder, inner], project);
  if (contract) return { delegate, forwards, contract };

  // Without a shared supertype, having the same operations and few others is what makes it the same kind.
  const namesUnseenContract =
    holder.kind === 'class' &&
    annotation !== undefined &&
    [...holder.implements, ...holder.extends].includes(annotation.replace(/[<|].*/, ''));
  const own = publicMethods(holder).filter((method) => !delegate.setters.some(({ fn }) => fn === method));
  const forwarded = new Set(forwards.map(({ method }) => method));
  const isMirror = forwarded.size * 2 >= own.length && forwarded.size * 3 >= delegate.methods.length * 2;
  const coversInner =
    !inner ||
    publicMethods(inner).filter(({ name }) => findMember(holder, name, project)).length * 2 >=
      publicMethods(inner).length;
  const isOtherKind =
    holder.implements.length > 0 ||
    (holder.kind === 'object' && holder.extends.some((name) => name !== delegate.name)) ||
    holder.decorators !== undefined ||
    (inner ? inner.kind === 'interface' : annotation !== undefined || delegate.creations.length > 0);
  return namesUnseenContract || (isMirror && coversInner && !isOtherKind)
    ? { delegate, forwards }
    : undefined;
}

/** Is the call made only sometimes: inside a condition, or after a way out? */
export function isWithheld({ fn, call }: Use): boolean {
  const leavesEarly =
    fn.returns.some(({ conditional, line }) => conditional && line <= call.line) ||
    fn.throws.some((line) => line <= call.line);
  return call.conditional === true || leavesEarly;
}

/** Does the holder make its delegate only when first needed? */
export function isDeferred({ creations }: Delegate): boolean {
  return creations.some(({ fn }) => fn !== undefined && fn.kind !== 'constructor' && fn.kind !== 'function');
}

/** An operation of the contract that the wrapper answers without its delegate, or not at all. */
export function unforwarded({ delegate, contract }: Wrapping, project: Project): Fn | undefined {
  const { holder, path } = delegate;
  const reaches = (fn: Fn, depth = 0): boolean =>
    [...fn.calls.map((call) => call.path), ...fn.reads].some(
      (used) => isWithin(used, path) || isWithin(used, 'super'),
    ) ||
    (depth < 2 &&
      fn.calls.some((call) =>
        holder.members.some((other) => call.path === `this.${other.name}` && reaches(other, depth + 1)),
      ));
  const wrappers = [holder, ...project.descendants(holder)];
  const names = contract ? publicMethods(contract).map(({ name }) => name) : delegate.methods;
  return wrappers
    .flatMap(publicMethods)
    .find((fn) => names.includes(fn.name) && !fn.abstract && (isPlaceholder(fn) || !reaches(fn)));
}

/** An operation that returns nothing, though its contract promises a result. */
export function dropsResult({ forwards, contract }: Wrapping, project: Project): Use | undefined {
  return forwards.find(({ fn, call }) => {
    const promised = contract && findMember(contract, lastName(call.path), project)?.returnType;
    return (
      !call.used && fn.returns.length === 0 && promised !== undefined && !/void|undefined/.test(promised)
    );
  });
}

/** The plain things that a wrapper can stand in front of. */
export function wrapped({ delegate }: Wrapping, project: Project): Type[] {
  const inner = knownType(delegate);
  return unique([...(inner ? [inner] : []), ...variantTypes(delegate, project)]).filter(
    (type) => !isKindOf(type, delegate.holder, project),
  );
}
