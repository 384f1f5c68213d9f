import { posix } from 'node:path';
import { parse } from 'jsonc-parser';
import { z } from 'zod';
import { classOfPath, type FileClass } from '../source/file-class.ts';
import { readTexts, type Snapshot } from '../source/snapshot.ts';
import { isAttributesFile, linguistClasses } from './attributes.ts';

// These files belong to the reviewed repository. A part with the wrong shape counts as absent.
const optionalText = z.string().optional().catch(undefined);
const versions = z.record(z.string(), z.string().catch('')).catch({});

const packageSchema = z.object({
  name: optionalText,
  main: optionalText,
  engines: versions,
  dependencies: versions,
  devDependencies: versions,
  peerDependencies: versions,
  optionalDependencies: versions,
});

const tsconfigSchema = z.object({
  extends: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .catch(undefined),
  compilerOptions: z
    .object({
      baseUrl: optionalText,
      paths: z.record(z.string(), z.array(z.string())).optional().catch(undefined),
    })
    .catch({}),
});

export interface Package {
  /** `.` for the root. */
  folder: string;
  name?: string;
  main?: string;
  /** The range in `engines`. */
  node?: string;
  /** Version ranges by name. */
  dependencies: ReadonlyMap<string, string>;
}

export type Tsconfig = z.infer<typeof tsconfigSchema>;

/** How a repository is put together: its files, packages and compiler settings. */
export interface Layout {
  paths: ReadonlySet<string>;
  /** By folder. */
  packages: ReadonlyMap<string, Package>;
  /** By path. */
  tsconfigs: ReadonlyMap<string, Tsconfig>;
  /** What `.gitattributes`, or a TypeScript namesake that it was compiled from, says that a file is. */
  markedAs(path: string): FileClass | undefined;
}

function isLayoutFile(path: string): boolean {
  return /(^|\/)(package|[jt]sconfig([.-][^/]*)?)\.json$/.test(path) && classOfPath(path) !== 'vendored';
}

function parseLoosely(text: string): unknown {
  try {
    return parse(text, [], { allowTrailingComma: true });
  } catch {
    // Nested deeply enough to overflow the stack.
    return undefined;
  }
}

export async function readLayout(snapshot: Snapshot): Promise<Layout> {
  const paths = new Set(snapshot.files.keys());
  const packages = new Map<string, Package>();
  const tsconfigs = new Map<string, Tsconfig>();
  const texts = [
    ...(await readTexts(
      snapshot,
      [...paths].filter((path) => isLayoutFile(path) || isAttributesFile(path)),
    )),
  ];
  const attributed = linguistClasses(new Map(texts.filter(([path]) => isAttributesFile(path))));
  const isCompiled = (path: string): boolean =>
    /\.[cm]?js$/.test(path) && paths.has(path.replace(/js$/, 'ts'));
  const markedAs = (path: string): FileClass | undefined =>
    attributed(path) ?? (isCompiled(path) ? 'generated' : undefined);
  for (const [path, text] of texts.filter(([name]) => isLayoutFile(name))) {
    const data = parseLoosely(text);
    if (posix.basename(path) !== 'package.json') {
      const tsconfig = tsconfigSchema.safeParse(data).data;
      if (tsconfig) tsconfigs.set(path, tsconfig);
      continue;
    }
    const manifest = packageSchema.safeParse(data).data;
    if (!manifest) continue;
    const { name, main, peerDependencies, optionalDependencies, devDependencies, dependencies } = manifest;
    const all = Object.entries({
      ...peerDependencies,
      ...optionalDependencies,
      ...devDependencies,
      ...dependencies,
    });
    const folder = posix.dirname(path);
    packages.set(folder, { folder, name, main, node: manifest.engines.node, dependencies: new Map(all) });
  }
  return { paths, packages, tsconfigs, markedAs };
}

/** The folders that hold a path, nearest first, ending with `.`. */
export function foldersAbove(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === '.' || folder === '/' ? ['.'] : [folder, ...foldersAbove(folder)];
}

/** The packages that hold a path, nearest first. */
export function packagesAbove(layout: Layout, path: string): Package[] {
  return foldersAbove(path).flatMap((folder) => layout.packages.get(folder) ?? []);
}

/** `lodash` for `lodash/fp/get`, `@grpc/grpc-js` for `@grpc/grpc-js/build`. Nothing for a path or a URL. */
export function packageNameOf(specifier: string): string | undefined {
  return /^(?:npm:|node:)?((?:@[\w.~-]+\/)?\w[\w.~-]*)(?:$|[/@?])/.exec(specifier)?.[1];
}
