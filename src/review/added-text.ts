import type { LoadedProject } from '../facts/load-project.ts';
import { isAdrPath } from '../memory/adr/paths.ts';
import type { Breach, CompiledMatcher } from '../memory/breaches.ts';
import { codeFinder } from '../memory/code-matcher.ts';
import { DECISIONS_PATHS, type Matcher } from '../memory/decision.ts';
import { textFinder, type Hit } from '../memory/text-matcher.ts';
import { basePaths, headPaths, type Change } from '../source/change.ts';
import { isBinary } from '../source/decode.ts';
import { hasBinaryExtension, isSource } from '../source/file-class.ts';
import { groupBy, memoize, once } from '../source/lists.ts';
import { readTexts, whyUnread, type Skipped, type Snapshot } from '../source/snapshot.ts';
import { clip } from '../source/wording.ts';
import type { Config } from './config.ts';
import type { Sides } from './sides.ts';

const LOCK_FILE = /(^|\/)(package-lock\.json|pnpm-lock\.yaml|go\.sum|[^/]*\.lock)$/;

const TOO_INTRICATE = 'too deeply nested or repetitive to match code in';

/** None when it gave up. */
type Finder = (text: string, path: string, side: LoadedProject) => Hit[] | undefined;
export type TextSearch = (
  match: Matcher,
  scope: CompiledMatcher,
) => Promise<{ breaches: Breach[]; unread: Skipped[] }>;

/** Finds what a change adds that a `code` or `text` matcher hits. Files are read and parsed once for all decisions. */
export function textSearch({ change, base, head }: Sides, { adrPaths }: Config): TextSearch {
  // A decision's own record has to name what it rules out.
  const isSearched = (path: string): boolean =>
    !hasBinaryExtension(path) &&
    !LOCK_FILE.test(path) &&
    !DECISIONS_PATHS.some((own) => own === path) &&
    !isAdrPath(path, adrPaths);
  const textsOf = (snapshot: Snapshot, paths: string[]) =>
    once(() => readTexts(snapshot, paths.filter(isSearched)));
  const [baseTexts, headTexts] = [
    textsOf(change.base, basePaths(change)),
    textsOf(change.head, headPaths(change)),
  ];
  const byCode = once(async () => {
    const { scriptOf } = await import('../facts/extract/scripts.ts');
    const parsed = memoize((path: string) =>
      memoize((text: string) =>
        codeFinder(scriptOf(text, path.replace(/.*\./, '').toLowerCase()).text, path),
      ),
    );
    return (pattern: string): Finder =>
      (text, path, { project }) => {
        if (!isSource(path)) return [];
        // Native code cannot be stopped, so it gets only what the parser got through within its limits.
        return project.files.has(path) ? parsed(path)(text)(pattern) : undefined;
      };
  });

  return async ({ code = [], text = [] }, scope) => {
    if (code.length + text.length === 0) return { breaches: [], unread: [] };
    const [before, after] = [await baseTexts(), await headTexts()];
    const finders = [
      ...(code.length > 0 ? code.map(await byCode()) : []).map((find) => ({ how: 'code' as const, find })),
      ...text.map((source) => ({ how: 'text' as const, find: textFinder(source) })),
    ];
    const unread = headPaths(change)
      .filter(
        (path) =>
          isSearched(path) && !after.has(path) && scope.covers(path) && (text.length > 0 || isSource(path)),
      )
      .map((file) => ({ file, reason: whyUnread(change.head, file) }));
    const hitsIn = (texts: Map<string, string>, side: LoadedProject, find: Finder) =>
      [...texts].flatMap(([file, contents]) => {
        const hits = scope.covers(file) && !isBinary(contents) ? find(contents, file, side) : [];
        if (!hits && side === head) unread.push({ file, reason: TOO_INTRICATE });
        return hits?.map((hit) => ({ ...hit, file })) ?? [];
      });
    const breaches = finders.flatMap(({ how, find }) =>
      addedHits(change, hitsIn(before, base, find), hitsIn(after, head, find)).map(
        ({ file, line, text: name }) => ({ file, line, how, name: clip(name, 60) }),
      ),
    );
    return { breaches, unread };
  };
}

type FileHit = Hit & { file: string };

/** A hit is old if the same text left its own or another changed file, or if it takes the place of one that was edited. */
function addedHits({ files }: Change, before: FileHit[], after: FileHit[]): FileHit[] {
  const basePathOf = new Map(files.map(({ path, basePath }) => [path, basePath]));
  const free = new Set(before);
  let added = after;
  const keys: ((hit: FileHit, file: string | undefined) => unknown[])[] = [
    ({ identity }, file) => [file, identity],
    ({ identity }) => [identity],
    ({ text }, file) => [file, text],
    (_, file) => [file],
  ];
  for (const keyOf of keys) {
    const waiting = groupBy(free, (hit) => JSON.stringify(keyOf(hit, hit.file)));
    added = added.filter((hit) => {
      const earlier = waiting.get(JSON.stringify(keyOf(hit, basePathOf.get(hit.file))))?.pop();
      return !earlier || !free.delete(earlier);
    });
  }
  return added;
}
