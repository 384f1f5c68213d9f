import { posix } from 'node:path';
import { parse } from 'jsonc-parser';
import { foldersAbove, readLayout, type Layout } from '../facts/layout.ts';
import { loadFacts, type FactsCache } from '../facts/load.ts';
import { moduleResolver } from '../facts/resolve-module.ts';
import { stacksOf } from '../rules/stack/detect-stack.ts';
import { decodeExactly, type Encoding } from '../source/decode.ts';
import { classOfPath, isSource } from '../source/file-class.ts';
import { unique } from '../source/lists.ts';
import { InputError } from '../source/problem.ts';
import { isOversized, readText, readTexts, whyUnread, type Snapshot } from '../source/snapshot.ts';
import type { Material } from './request.ts';

const MAX_EXTENDS = 8;

export interface Gathered {
  material: Material;
  encodings: Map<string, Encoding>;
}

export interface Reach {
  /** How many files may be read. */
  budget: number;
  /** Every file that could hold a caller is wanted, and not only what the scope imports. */
  isWhole: boolean;
  cache: FactsCache;
}

function objectIn(text: string | undefined): Record<string, unknown> {
  const data: unknown = text === undefined || /[[{]{200}/.test(text) ? undefined : parse(text);
  return typeof data === 'object' && data !== null ? (data as Record<string, unknown>) : {};
}

async function optionsAt(
  snapshot: Snapshot,
  path: string | undefined,
  depth = 0,
): Promise<Material['options']> {
  const file = [path, `${path ?? ''}.json`].find((name) => name && snapshot.files.has(name));
  if (!file || depth > MAX_EXTENDS) return {};
  const { extends: parents, compilerOptions } = objectIn(await readText(snapshot, file));
  const parent = [parents]
    .flat()
    .findLast((name): name is string => typeof name === 'string' && name.startsWith('.'));
  return {
    ...(await optionsAt(snapshot, parent && posix.join(posix.dirname(file), parent), depth + 1)),
    ...(compilerOptions as object),
  };
}

/** The entry files of the packages that are meant to be installed elsewhere. */
async function publishedEntries(
  snapshot: Snapshot,
  layout: Layout,
  paths: readonly string[],
): Promise<string[]> {
  const folders = unique(
    paths.flatMap((path) => foldersAbove(path).find((folder) => layout.packages.has(folder)) ?? []),
  );
  const manifests = await readTexts(
    snapshot,
    folders.map((folder) => posix.join(folder, 'package.json')),
  );
  return [...manifests].flatMap(([path, text]) => {
    const { name, private: isPrivate, exports, files, types, module } = objectIn(text);
    // `npm init` gives every project a `main`, so that alone does not make a library.
    const isLibrary =
      typeof name === 'string' && isPrivate !== true && [exports, files, types, module].some(Boolean);
    return (isLibrary && moduleResolver(layout).resolve(path, name)) || [];
  });
}

/** The scope and what it imports, nearest first, as far as the budget goes. */
async function importedBy(
  snapshot: Snapshot,
  layout: Layout,
  scope: readonly string[],
  { budget, cache }: Reach,
): Promise<string[]> {
  const modules = moduleResolver(layout);
  const reached = new Set(scope);
  for (let frontier = [...scope]; frontier.length > 0 && reached.size < budget;) {
    const next = [...(await loadFacts(snapshot, frontier, cache))].flatMap(([path, { facts }]) =>
      (facts?.imports ?? []).flatMap(({ specifier }) => modules.resolve(path, specifier) ?? []),
    );
    frontier = unique(next)
      .filter((path) => isSource(path) && !reached.has(path))
      .slice(0, budget - reached.size);
    for (const path of frontier) reached.add(path);
  }
  return [...reached];
}

export async function gather(
  snapshot: Snapshot,
  request: Pick<Material, 'pattern' | 'scope' | 'reason'>,
  reach: Reach,
): Promise<Gathered> {
  const layout = await readLayout(snapshot);
  const { paths: scope } = request.scope;
  const all = [...snapshot.files.keys()].filter(
    (path) =>
      (isSource(path) || path.endsWith('.html')) && !['vendored', 'minified'].includes(classOfPath(path)),
  );
  const isWhole = reach.isWhole && all.length <= reach.budget;
  const wanted = (
    isWhole ? unique([...scope, ...all]) : await importedBy(snapshot, layout, scope, reach)
  ).filter((path) => !isOversized(snapshot, path));
  const decoded = [...(await snapshot.read(wanted))].map(([path, bytes]) => ({
    path,
    ...decodeExactly(bytes),
  }));
  const texts = new Map(decoded.map(({ path, text }) => [path, text]));
  const unread = scope.find((path) => !texts.has(path));
  if (unread !== undefined)
    throw new InputError(`\`${unread}\` was not read: ${whyUnread(snapshot, unread)}.`);
  const [first = ''] = scope;
  const config = foldersAbove(first)
    .flatMap((folder) => ['tsconfig.json', 'jsconfig.json'].map((name) => posix.join(folder, name)))
    .find((path) => snapshot.files.has(path));
  const { paths, packages, tsconfigs } = layout;
  return {
    encodings: new Map(decoded.map(({ path, encoding }) => [path, encoding])),
    material: {
      ...{ ...request, texts, isWhole, layout: { paths, packages, tsconfigs } },
      options: await optionsAt(snapshot, config),
      stacks: stacksOf(layout)
        .of(first)
        .filter(({ confidence }) => confidence !== 'low')
        .map(({ signature }) => signature.id),
      entries: (await publishedEntries(snapshot, layout, scope)).filter((path) => texts.has(path)),
    },
  };
}
