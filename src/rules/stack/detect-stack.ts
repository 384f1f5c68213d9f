import { posix } from 'node:path';
import coerce from 'semver/functions/coerce.js';
import { foldersAbove, packagesAbove, type Layout, type Package } from '../../facts/layout.ts';
import { classOfPath, isSource, isTypeScript } from '../../source/file-class.ts';
import { nameMatcher } from '../../source/globs.ts';
import { groupBy, memoize, memoizeWeakly, once, unique } from '../../source/lists.ts';
import { signatures, type Level, type StackSignature } from '../signatures.ts';

export interface StackUse {
  signature: StackSignature;
  /** The lowest version that `package.json` allows. */
  version?: string;
  sources: string[];
  confidence: Level;
}

export interface Stacks {
  /** The stacks of the package that holds a file, the primary one first. */
  of(path: string): StackUse[];
  /** The stacks of some files. The primary is that of most of them. */
  summarise(paths: readonly string[]): StackSummary;
}

export interface StackSummary {
  primary: string;
  version: string | null;
  secondary: string[];
  detection_sources: string[];
  confidence: Level;
}

export const stacksOf = memoizeWeakly((layout: Layout): Stacks => {
  const homeOf = (path: string): string =>
    foldersAbove(path).find((folder) => layout.packages.has(folder)) ?? '.';
  const filesByPackage = once(() =>
    groupBy(
      [...layout.paths].filter((path) => classOfPath(path) === 'product'),
      homeOf,
    ),
  );
  const inPackage = memoize((folder: string) =>
    detect(folder, packagesAbove(layout, `${folder}/package.json`), filesByPackage().get(folder) ?? []),
  );
  const of = (path: string): StackUse[] => inPackage(homeOf(path));
  return { of, summarise: (paths) => summarise(layout, paths, of) };
});

function detect(folder: string, packages: Package[], files: string[]): StackUse[] {
  const ownFiles = files.filter((path) => posix.dirname(path) === folder || path.endsWith('.prisma'));
  const uses = signatures().stacks.flatMap((signature) => {
    const isConfig = nameMatcher(signature.config_files);
    const config = ownFiles.find((path) => isConfig(posix.basename(path)));
    const extension = signature.extensions.find((ending) => files.some((path) => path.endsWith(ending)));
    const declared = declaration(signature, packages);
    // A monorepo's root often lists what only some packages use, so that counts only with a sign from the package.
    const isInherited = declared && declared.holder !== packages[0];
    if (isInherited && !config && !extension && packages[0]?.dependencies.size) return [];

    const sources = [
      declared && posix.join(declared.holder.folder, 'package.json'),
      config,
      extension && `*${extension}`,
    ];
    const confidence: Level = declared && config ? 'high' : (declared ?? config) ? 'medium' : 'low';
    const found = sources.filter((source) => source !== undefined);
    return found.length > 0
      ? [{ signature, version: coerce(declared?.range)?.version, sources: found, confidence }]
      : [];
  });
  // `.tsx` files are also written for Solid, Preact and Vue, so extensions decide only when nothing else does.
  const declared = uses.filter(({ confidence }) => confidence !== 'low');
  return declared.length > 0 ? declared : uses;
}

function declaration(
  { packages: names }: StackSignature,
  packages: Package[],
): { holder: Package; range: string } | undefined {
  for (const holder of packages) {
    const range = names.map((name) => holder.dependencies.get(name)).find((found) => found !== undefined);
    if (range !== undefined) return { holder, range };
  }
  return undefined;
}

function summarise(layout: Layout, paths: readonly string[], of: Stacks['of']): StackSummary {
  const sources = paths.filter(isSource);
  const byUses = [...groupBy(sources.length > 0 ? sources : ['package.json'], of)];
  const weightOf = (use: StackUse): number =>
    byUses.reduce(
      (sum, [[first], files]) => sum + (first?.signature === use.signature ? files.length : 0),
      0,
    );
  const uses = byUses.sort(([, a], [, b]) => b.length - a.length).flatMap(([stacks]) => stacks);
  const [primary] = uses.toSorted((a, b) => weightOf(b) - weightOf(a));

  const tsconfig = [...layout.tsconfigs.keys()]
    .sort((a, b) => a.length - b.length)
    .find((path) => path.includes('tsconfig'));
  const hasTypeScript = sources.some(isTypeScript);
  const language = hasTypeScript || (sources.length === 0 && tsconfig) ? 'typescript' : 'javascript';
  const languageSources = language === 'typescript' && tsconfig ? [tsconfig] : [];
  if (!primary) {
    const confidence = languageSources.length > 0 ? 'medium' : 'low';
    return {
      primary: language,
      version: null,
      secondary: [],
      detection_sources: languageSources,
      confidence,
    };
  }
  return {
    primary: primary.signature.id,
    version: primary.version ?? null,
    secondary: unique([...uses.map(({ signature }) => signature.id), language]).filter(
      (id) => id !== primary.signature.id,
    ),
    detection_sources: [...primary.sources, ...languageSources],
    confidence: primary.confidence,
  };
}
