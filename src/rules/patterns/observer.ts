import {
  display,
  elementType,
  homeOf,
  isWithin,
  lastName,
  ownField,
  parameterPaths,
  pathsIn,
} from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { isInside, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import type { Path } from '../../facts/types.ts';
import { groupBy } from '../../source/lists.ts';
import { flawAt, flawOn, role, type Candidate } from './candidate.ts';
import {
  broadcastsOf,
  drains,
  elementMembersUsed,
  parameterAdded,
  removesFrom,
  type Broadcast,
} from './collections.ts';
import { lineageCode } from './family.ts';
import { isConcrete, sharersOf, stateType } from './structure.ts';

// Calls that end or carry out what was collected, rather than tell it of a change.
const NOT_NEWS =
  /^(dispose|destroy|unsubscribe|close|abort|cancel|stop|remove|execute|undo|redo|accept|draw|render)$/;

export function findObservers(file: SourceFile, project: Project): Candidate[] {
  const broadcasts = file.functions.flatMap(broadcastsOf);
  const keyOf = ({ fn, collection }: Broadcast): string =>
    `${ownField(collection) ? (fn.type?.index ?? '') : ''} ${collection}`;
  return [...groupBy(broadcasts, keyOf).values()].flatMap((group) => subjectOf(group, project) ?? []);
}

function subjectOf(all: Broadcast[], project: Project): Candidate | undefined {
  const broadcasts = all.filter(
    ({ fn, call, collection, method }) =>
      !call.used && !drains(fn, collection) && !NOT_NEWS.test(method ?? ''),
  );
  const [first] = broadcasts;
  if (!first) return undefined;
  const { fn: notifier, collection, method } = first;
  const sharers = sharersOf(notifier, collection);
  const subscriber = sharers.find(
    (fn) => fn.kind !== 'constructor' && fn !== notifier && parameterAdded(fn, collection) !== undefined,
  );
  if (!subscriber) return undefined;

  const position = parameterAdded(subscriber, collection) ?? 0;
  const declared = subscriber.parameters[position]?.type;
  const contract =
    project.typeNamed(notifier.file, declared) ??
    project.typeNamed(notifier.file, elementType(stateType(notifier, collection)));
  const owner = ownField(collection) === undefined ? undefined : notifier.type;
  if (isComposite(first, owner, contract, project) || isMediator(first, subscriber, position))
    return undefined;

  const remover = sharers.find((fn) => fn !== notifier && removesFrom(fn, collection));
  const home = notifier.file.functions[homeOf(collection) ?? 0] ?? notifier;
  const operations = [subscriber, notifier, ...(remover && !isInside(remover, subscriber) ? [remover] : [])];
  const isLoose = !owner && home.kind === 'module';
  const isRecord = method !== undefined && subscriber.parameters.some(({ name }) => name === method);
  const concrete =
    contract && isConcrete(contract) && project.descendants(contract).length === 0 ? contract : undefined;

  return {
    form: method === undefined || isRecord ? 'callbacks' : 'objects',
    subject: owner ?? (isLoose ? notifier : home),
    symbol: isLoose ? display(collection) : undefined,
    span: isLoose
      ? {
          start: Math.min(...operations.map(({ span }) => span.start)),
          end: Math.max(...operations.map(({ span }) => span.end)),
        }
      : undefined,
    signals: {
      'keeps-subscribers': true,
      'notifies-each': true,
      unsubscribes: remover !== undefined,
      'announces-change': broadcasts.some((broadcast) =>
        announcesChange(broadcast, owner ? lineageCode(owner, project) : sharers),
      ),
      'knows-only-the-callback': !concrete && (isRecord || elementMembersUsed(sharers, collection).size <= 1),
    },
    typed: declared !== undefined && declared !== 'any' && !concrete,
    roles: [
      role('subject', owner ?? (isLoose ? notifier : home)),
      role('subscribe', subscriber),
      role('notify', notifier),
      ...(remover ? [role('unsubscribe', remover)] : []),
      ...(contract ? [contract, ...project.descendants(contract)].map((type) => role('observer', type)) : []),
    ],
    operations,
    flaws: [
      ...flawAt('no-unsubscribe', !remover && subscriber),
      ...flawOn('unguarded-notification', !first.call.caught && first.call, notifier.symbol),
      ...flawOn(
        'list-changes-while-notifying',
        remover && skipsOnRemoval(notifier, remover, collection) && first.call,
        display(collection),
      ),
      ...flawAt('concrete-observer', concrete && subscriber, concrete?.name),
      ...flawAt(
        'shared-subscribers',
        (isLoose || notifier.static === true) && subscriber,
        display(collection),
      ),
      ...flawAt(
        'builds-observers',
        sharers.find((fn) => buildsObserver(fn, collection)),
      ),
    ],
  };
}

/** The holder is one of its own children's kind, and passes its own operation down to them. */
function isComposite(
  { fn, method }: Broadcast,
  owner: Type | undefined,
  contract: Type | undefined,
  project: Project,
): boolean {
  if (!owner || method === undefined) return false;
  if (contract)
    return contract === owner || (project.ancestors(owner).includes(contract) && fn.name === method);
  return (
    fn.name === method && (owner.extends.length > 0 || !/^(notify|update|next|emit|on[A-Z])/.test(method))
  );
}

/** Members are introduced to the hub, or each message skips its sender. */
function isMediator({ fn, collection }: Broadcast, subscriber: Fn, position: number): boolean {
  const member = parameterPaths(subscriber)[position] ?? '';
  const introduces =
    subscriber.assignments.some(({ path, value }) => isWithin(path, member) && value.path === 'this') ||
    subscriber.calls.some(
      ({ path, args }) => isWithin(path, member) && /^set/.test(lastName(path)) && args[0]?.path === 'this',
    );
  const skipsSender =
    fn.tests.includes(`${collection}[*]`) && parameterPaths(fn).some((path) => fn.tests.includes(path));
  return introduces || skipsSender;
}

/** The notification carries news, or follows a change of the subject's own state. */
function announcesChange({ fn, call, collection }: Broadcast, sharers: Fn[]): boolean {
  const changesState = (other: Fn): boolean =>
    other.kind !== 'constructor' &&
    other.assignments.some(({ path }) => path !== collection && homeOf(path) !== other.index);
  const callers = sharers.filter((other) => other.calls.some(({ path }) => lastName(path) === fn.name));
  return call.args.flatMap(pathsIn).length > 0 || changesState(fn) || callers.some(changesState);
}

/** Splicing an array during a loop over that same array skips the next element. */
function skipsOnRemoval(notifier: Fn, remover: Fn, collection: Path): boolean {
  const isCopied =
    notifier.copies.some((path) => isWithin(path, collection)) ||
    remover.copies.some((path) => isWithin(path, collection));
  return (
    !isCopied && remover.calls.some(({ path }) => isWithin(path, collection) && lastName(path) === 'splice')
  );
}

function buildsObserver(fn: Fn, collection: Path): boolean {
  return fn.calls.some(
    ({ path, args }) =>
      isWithin(path, collection) && args.some((value) => value.kind === 'new' && value.path?.includes('@')),
  );
}
