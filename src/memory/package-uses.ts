import { packageNameOf, packagesAbove } from '../facts/layout.ts';
import type { Project } from '../facts/project.ts';
import { isSource } from '../source/file-class.ts';
import { messageOf } from '../source/problem.ts';
import { readTexts, whyUnread, type Skipped, type Snapshot } from '../source/snapshot.ts';
import { manifestFormat } from './manifests/index.ts';
import { aliasTarget } from './manifests/npm.ts';

/** An import of a package, or a direct dependency on it. */
export interface PackageUse {
  how: 'import' | 'dependency';
  line: number;
  /** The package that is really installed. */
  name: string;
  /** The import's specifier, or the dependency's name. */
  written: string;
  /** All that a matcher may call it. */
  names: string[];
  /** The names that an import binds. */
  locals: string[];
}

export interface PackageUses {
  byFile: Map<string, PackageUse[]>;
  /** Source files and manifests whose packages are not known. */
  unread: Skipped[];
}

export async function readPackageUses(
  snapshot: Snapshot,
  project: Project,
  paths: readonly string[],
): Promise<PackageUses> {
  const uses: PackageUses = { byFile: new Map(), unread: [] };
  const texts = await readTexts(snapshot, paths.filter(manifestFormat));
  for (const file of paths) {
    const format = manifestFormat(file);
    const text = texts.get(file);
    if (project.files.has(file)) uses.byFile.set(file, importsOf(project, file));
    else if (!format || text === undefined) {
      if (format ?? isSource(file)) uses.unread.push({ file, reason: whyUnread(snapshot, file) });
    } else {
      try {
        const dependencies = format.read(text);
        uses.byFile.set(
          file,
          dependencies.map(({ name, line }) => ({
            how: 'dependency',
            line,
            name,
            written: name,
            names: [name, ...format.spellings(name)],
            locals: [],
          })),
        );
      } catch (error) {
        uses.unread.push({ file, reason: messageOf(error) });
      }
    }
  }
  return uses;
}

function importsOf(project: Project, path: string): PackageUse[] {
  const packages = packagesAbove(project.layout, path);
  return (project.files.get(path)?.imports ?? []).flatMap(({ specifier, line, names }) => {
    const written = specifier.replace(/^(npm|node):|^[./]+\/node_modules\//, '');
    const imported = packageNameOf(written);
    if (imported === undefined || project.modules.isAlias(path, specifier)) return [];
    const name =
      aliasTarget(packages.map(({ dependencies }) => dependencies.get(imported)).find(Boolean)) ?? imported;
    const steps = written.slice(imported.length).split('/');
    const subpaths = steps.map((_, index) => [name, ...steps.slice(1, index + 1)].join('/'));
    return [{ how: 'import', line, name, written, names: subpaths, locals: names.map(({ local }) => local) }];
  });
}
