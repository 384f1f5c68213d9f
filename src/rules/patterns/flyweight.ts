import {
  display,
  homeOf,
  isWithin,
  lastName,
  origins,
  ownField,
  parameterPaths,
  pathsIn,
  receiverOf,
} from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { type Fn, type SourceFile } from '../../facts/source-file.ts';
import type { Path, Site, Value } from '../../facts/types.ts';
import { flawAt, role, type Candidate } from './candidate.ts';
import { removesFrom } from './collections.ts';
import { lineageCode } from './family.ts';
import { madeType, sharersOf } from './structure.ts';

export function findFlyweights(file: SourceFile, project: Project): Candidate[] {
  return file.functions.flatMap((fn) =>
    fn.parameters.length > 0 && !fn.type?.decorators
      ? storesOf(fn).flatMap((store) => poolOf(fn, store, project) ?? [])
      : [],
  );
}

interface Store {
  pool: Path;
  site: Site;
  value: Value;
}

function storesOf(fn: Fn): Store[] {
  const stores = [
    ...fn.assignments
      .filter(({ path }) => /^[^[]+\[]$/.test(path))
      .map((site) => ({ pool: site.path.slice(0, -2), site, value: site.value })),
    ...fn.calls.flatMap((site) => {
      const [pool, value] = [receiverOf(site.path), site.args.at(-1)];
      return pool && value && /^(set|push)$/.test(lastName(site.path)) ? [{ pool, site, value }] : [];
    }),
  ];
  return stores.filter(({ pool }) => homeOf(pool) !== fn.index);
}

function poolOf(fn: Fn, { pool, site, value }: Store, project: Project): Candidate | undefined {
  const creation = origins(fn, value).find(
    (origin) => origin.kind !== 'object' && madeType(fn, origin, project),
  );
  const shared = creation && madeType(fn, creation, project);
  const isFromPool = (path: Path): boolean =>
    isWithin(path, pool) ||
    fn.assignments.some(
      (entry) => entry.path === path && pathsIn(entry.value).some((source) => isWithin(source, pool)),
    );
  const isOnce =
    site.conditional ?? fn.returns.some(({ conditional, line }) => conditional && line <= site.line);
  if (!creation || !shared || !isOnce || !fn.tests.some(isFromPool)) return undefined;

  const changer = lineageCode(shared, project).find(
    (other) => other.kind === 'method' && other.assignments.some(({ path }) => ownField(path) !== undefined),
  );
  const inputs = parameterPaths(fn);
  const subject = fn.type ?? fn;
  return {
    form: 'pool',
    subject,
    signals: {
      'made-once-for-each-key': true,
      'hands-out-the-shared': fn.returns.some((entry) => pathsIn(entry.value).some(isFromPool)),
      'made-from-its-key': pathsIn(creation).some((path) => inputs.some((input) => isWithin(path, input))),
      // What is looked after and later evicted is a registry's entry, not a shared value.
      'shared-for-good': !changer && !sharersOf(fn, pool).some((other) => removesFrom(other, pool)),
    },
    typed: false,
    roles: [role('factory', subject), role('flyweight', shared)],
    operations: [fn],
    flaws: [
      ...flawAt('shared-state-is-mutable', changer),
      ...flawAt('pool-is-global', (fn.static === true || homeOf(pool) === 0) && fn, display(pool)),
    ],
  };
}
