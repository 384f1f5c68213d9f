import { classOfPath } from '../../source/file-class.ts';
import { MAX_FILE_BYTES, readTexts, type Snapshot } from '../../source/snapshot.ts';
import { manifestFormat } from '../manifests/index.ts';
import { identityOf, scopeOf } from './package-names.ts';

export function isOwnManifest(path: string): boolean {
  return manifestFormat(path) !== undefined && classOfPath(path) !== 'vendored';
}

/** A manifest's direct dependencies, or nothing when it cannot be understood. */
export function namesIn(path: string, text: string | undefined): string[] | undefined {
  if (text === undefined || text.length > MAX_FILE_BYTES) return undefined;
  try {
    return manifestFormat(path)
      ?.read(text)
      .map(({ name }) => name);
  } catch {
    return undefined;
  }
}

/** Whether a tree may still depend on a package. A manifest that cannot be read may name any. */
export async function dependencyCheck(head: Snapshot): Promise<(name: string) => boolean> {
  const paths = [...head.files.keys()].filter(isOwnManifest);
  const texts = await readTexts(head, paths);
  if (texts.size < paths.length) return () => true;
  const names = [...texts].flatMap(([path, text]) => namesIn(path, text) ?? text.match(/[\w@./-]+/g) ?? []);
  // A package lives on in a scope of its name: `babel` in `@babel/core`.
  const known = new Set(names.flatMap((name) => [name, scopeOf(name) ?? name]).map(identityOf));
  return (name) => known.has(identityOf(name));
}
