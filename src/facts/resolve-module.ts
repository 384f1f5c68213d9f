import { posix } from 'node:path';
import { groupBy, memoize } from '../source/lists.ts';
import { foldersAbove, packageNameOf, type Layout } from './layout.ts';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.vue', '.svelte', '.d.ts'];
const MAX_EXTENDS_DEPTH = 8;

interface Aliases {
  baseUrl?: string;
  paths?: { folder: string; patterns: Record<string, string[]> };
}

export interface ModuleResolver {
  /** The file that an import means: relative, through `tsconfig`, or in a workspace package. */
  resolve(from: string, specifier: string): string | undefined;
  /** Does `tsconfig` point this package-like name at the repository's own code? */
  isAlias(from: string, specifier: string): boolean;
}

export function moduleResolver(layout: Layout): ModuleResolver {
  const workspaces = groupBy(layout.packages.values(), ({ name }) => name);
  const aliasesIn = memoize((folder: string) => {
    const candidates = foldersAbove(`${folder}/file`).flatMap((above) =>
      ['tsconfig.json', 'tsconfig.app.json', 'tsconfig.base.json', 'jsconfig.json'].map((name) =>
        posix.join(above, name),
      ),
    );
    return (
      candidates.map((path) => aliasesOf(layout, path)).find(({ baseUrl, paths }) => baseUrl ?? paths) ?? {}
    );
  });
  const throughAliases = (from: string, specifier: string): string | undefined =>
    firstFile(layout, aliasTargets(aliasesIn(posix.dirname(from)), specifier));

  function inWorkspace(specifier: string): string | undefined {
    const name = packageNameOf(specifier);
    const [workspace, namesake] = (name === undefined ? undefined : workspaces.get(name)) ?? [];
    if (!workspace || namesake) return undefined;
    const subpath = specifier.slice(name?.length).replace(/^\/(dist\/|lib\/)?/, '');
    const entries = subpath ? [subpath, `src/${subpath}`] : ['src/index', workspace.main ?? 'index', 'index'];
    return firstFile(
      layout,
      entries.map((entry) => posix.join(workspace.folder, entry)),
    );
  }

  const resolveIn = memoize((folder: string) =>
    memoize((specifier: string) =>
      specifier.startsWith('.')
        ? firstFile(layout, [posix.join(folder, specifier)])
        : (throughAliases(`${folder}/file`, specifier) ?? inWorkspace(specifier)),
    ),
  );
  return {
    resolve: (from, specifier) => resolveIn(posix.dirname(from))(specifier),
    isAlias: (from, specifier) => /^(?!.*node_modules\/)./.test(throughAliases(from, specifier) ?? ''),
  };
}

function aliasesOf(layout: Layout, path: string, depth = 0): Aliases {
  const config = layout.tsconfigs.get(path) ?? layout.tsconfigs.get(`${path}.json`);
  if (!config || depth > MAX_EXTENDS_DEPTH) return {};
  const folder = posix.dirname(path);
  const parent = [config.extends ?? []].flat().findLast((name) => name.startsWith('.'));
  const inherited = parent === undefined ? {} : aliasesOf(layout, posix.join(folder, parent), depth + 1);
  const { baseUrl, paths } = config.compilerOptions;
  return {
    baseUrl: baseUrl === undefined ? inherited.baseUrl : posix.join(folder, baseUrl),
    paths: paths ? { folder, patterns: paths } : inherited.paths,
  };
}

function aliasTargets({ baseUrl, paths }: Aliases, specifier: string): string[] {
  const patterns = Object.entries(paths?.patterns ?? {}).sort(([a], [b]) => b.length - a.length);
  const mapped = patterns.flatMap(([pattern, targets]) => {
    const [start = '', end] = pattern.split('*');
    const fits =
      end === undefined ? specifier === start : specifier.startsWith(start) && specifier.endsWith(end);
    const middle = specifier.slice(start.length, specifier.length - (end?.length ?? 0));
    return fits
      ? targets.map((target) =>
          posix.join(
            baseUrl ?? paths?.folder ?? '.',
            target.replace('*', () => middle),
          ),
        )
      : [];
  });
  return baseUrl === undefined ? mapped : [...mapped, posix.join(baseUrl, specifier)];
}

function firstFile(layout: Layout, targets: string[]): string | undefined {
  for (const target of targets) {
    if (layout.paths.has(target)) return target;
    // TypeScript sources are imported by the name of the JavaScript that they compile to.
    for (const stem of [target.replace(/\.[cm]?jsx?$/, ''), posix.join(target, 'index')]) {
      const extension = EXTENSIONS.find((candidate) => layout.paths.has(stem + candidate));
      if (extension) return stem + extension;
    }
  }
  return undefined;
}
