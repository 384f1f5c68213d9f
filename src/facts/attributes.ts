import { posix } from 'node:path';
import type { FileClass } from '../source/file-class.ts';
import { globFault, nameMatcher } from '../source/globs.ts';

const MARK = /^(-|!)?linguist-(generated|vendored)(?:=(\w+))?$/;

export function isAttributesFile(path: string): boolean {
  return posix.basename(path) === '.gitattributes';
}

/** What `.gitattributes` files, by path, mark as generated or vendored. A later or deeper line overrides an earlier one. */
export function linguistClasses(files: ReadonlyMap<string, string>): (path: string) => FileClass | undefined {
  const byDepth = [...files].sort(([a], [b]) => a.split('/').length - b.split('/').length);
  const rules = byDepth.flatMap(([file, text]) =>
    text.split('\n').flatMap((line) => {
      const [, quoted, plain, attributes = ''] = /^\s*(?:"([^"]+)"|([^\s#]\S*))\s+(.*)/.exec(line) ?? [];
      const pattern = (quoted ?? plain ?? '').replaceAll('[[:space:]]', ' ');
      const marks = attributes
        .split(/\s+/)
        .flatMap((attribute) => (MARK.test(attribute) ? [MARK.exec(attribute) ?? []] : []));
      if (marks.length === 0 || globFault(pattern)) return [];
      const matches = nameMatcher([
        posix.join(posix.dirname(file), pattern.includes('/') ? pattern : `**/${pattern}`),
      ]);
      return marks.map(([, unset, kind, value]) => ({
        matches,
        kind: kind as FileClass,
        isSet: !unset && value !== 'false',
      }));
    }),
  );
  return (path) =>
    (['generated', 'vendored'] as const).find(
      (kind) => rules.findLast((rule) => rule.kind === kind && rule.matches(path))?.isSet,
    );
}
