import { homeOf, lastName, ownField, rootOf } from '../../facts/paths.ts';
import { methodsOf, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import { groupBy, unique } from '../../source/lists.ts';
import { flawAt, role, type Candidate } from './candidate.ts';
import { actorsIn } from './family.ts';

const ACTIONS = [
  /^(find|get|load|list|fetch|read|query|all$)/,
  /^(save|add|create|insert|store|put|upsert|persist)/,
  /^(update|patch)/,
  /^(delete|remove|destroy)/,
];
const BY_IDENTITY = /^id$|Id$|^key$/;
const MAX_COMPLEXITY = 4;
// Past this it is a client for a whole API, not the store of one kind of entity.
const MAX_OPERATIONS = 20;

export function findRepositories(file: SourceFile): Candidate[] {
  return actorsIn(file).flatMap((type) => repositoryOf(type) ?? []);
}

/** The fields, outer variables and imports that a function calls on. */
function sourcesOf(fn: Fn): string[] {
  const paths = fn.calls
    .map(({ path }) => path)
    .filter(
      (path) =>
        /^this\.[^.]+\./.test(path) || (path.includes('.') && (homeOf(path) ?? fn.index) !== fn.index),
    );
  return unique(paths.map((path) => ownField(path) ?? rootOf(path))).filter(
    (name) => !/log(ger)?(@\d+)?$/i.test(name),
  );
}

function repositoryOf(type: Type): Candidate | undefined {
  const methods = methodsOf(type).filter((fn) => !fn.private && !fn.abstract);
  const operations = methods.filter(({ name }) => ACTIONS.some((action) => action.test(name)));
  const covered = ACTIONS.map((action) => operations.some(({ name }) => action.test(name)));
  if (!covered[0] || !covered[1] || operations.length < 3 || operations.length > MAX_OPERATIONS)
    return undefined;

  const bySource = [...groupBy(operations.flatMap(sourcesOf), (name) => name).values()].sort(
    (a, b) => b.length - a.length,
  );
  // A map with no contract over it hides no storage.
  const isScratchMap =
    type.implements.length === 0 &&
    type.fields.some(({ name, value }) => name === bySource[0]?.[0] && value?.path === 'Map');
  const busy = operations.find(({ complexity }) => complexity > MAX_COMPLEXITY);
  const isEntityStore = operations.some(
    ({ name, parameters }) =>
      /By[A-Z]|^find/.test(name) ||
      (ACTIONS[0]?.test(name) === true &&
        BY_IDENTITY.test(parameters[0]?.name ?? '') &&
        parameters[0]?.name !== 'key'),
  );
  const spliced = operations.find((fn) =>
    fn.calls.some(
      ({ path, args: [text] }) =>
        /^(query|raw|exec(ute)?)$/.test(lastName(path)) &&
        text?.kind === 'other' &&
        text.items?.some((item) => homeOf(item.path ?? '') === fn.index),
    ),
  );
  return {
    form: 'collection',
    subject: type,
    signals: {
      'finds-and-saves': operations.length * 4 >= methods.length * 3 && isEntityStore,
      // An injectable service with these methods is as often a client of a store or an API.
      'one-data-source':
        !type.decorators &&
        !isScratchMap &&
        (bySource[0]?.length ?? 0) * 3 >= operations.length * 2 &&
        bySource.length <= 2,
      'no-business-logic': !busy,
    },
    typed: false,
    roles: [role('repository', type)],
    operations,
    flaws: [
      ...flawAt('query-built-from-text', spliced),
      ...flawAt('holds-business-logic', busy),
      ...flawAt(
        'no-contract',
        type.kind === 'class' && type.implements.length + type.extends.length === 0 && type,
      ),
    ],
  };
}
