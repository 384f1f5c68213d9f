import { isAdrPath } from '../memory/adr/paths.ts';
import { DECISIONS_PATHS, type Decision } from '../memory/decision.ts';
import type { Problem } from '../source/problem.ts';
import { readText, readTexts, whyUnread, type Snapshot } from '../source/snapshot.ts';
import type { Parsed } from '../source/yaml-file.ts';
import { CONFIG_PATHS, DEFAULT_CONFIG, parseConfig, type Config, type ExtendsReader } from './config.ts';

// The readers of decisions and ADRs are loaded once there is a file for them, which keeps commands quick to start.

async function readFile<T>(
  snapshot: Snapshot,
  paths: readonly string[],
  absent: T,
  parse: (path: string, text: string) => Parsed<T> | Promise<Parsed<T>>,
): Promise<Parsed<T>> {
  const [file, twin] = paths.filter((path) => snapshot.files.has(path));
  if (file === undefined) return { value: absent };
  if (twin !== undefined)
    return { problems: [{ file: twin, line: 1, message: `\`${file}\` exists too. Keep one of the two.` }] };
  const text = await readText(snapshot, file);
  return text === undefined
    ? { problems: [{ file, line: 1, message: `The file was not read: ${whyUnread(snapshot, file)}.` }] }
    : parse(file, text);
}

export function readConfig(snapshot: Snapshot, readExtended: ExtendsReader): Promise<Parsed<Config>> {
  return readFile(snapshot, CONFIG_PATHS, DEFAULT_CONFIG, (path, text) =>
    parseConfig(path, text, readExtended),
  );
}

export function readDecisions(snapshot: Snapshot): Promise<Parsed<Decision[]>> {
  return readFile(snapshot, DECISIONS_PATHS, [], async (path, text) =>
    (await import('../memory/decisions-file.ts')).parseDecisions(path, text),
  );
}

export function adrPathsIn({ files }: Snapshot, { adrPaths }: Config): string[] {
  return [...files.keys()].filter((path) => isAdrPath(path, adrPaths)).sort();
}

/** The repository's ADRs. One that cannot be read is a problem to list, and never holds a change back. */
export async function readRecords(
  snapshot: Snapshot,
  config: Config,
): Promise<{ decisions: Decision[]; problems: Problem[] }> {
  const paths = adrPathsIn(snapshot, config);
  if (paths.length === 0) return { decisions: [], problems: [] };
  const { readAdrs } = await import('../memory/adr/read-adrs.ts');
  const texts = await readTexts(snapshot, paths);
  const { decisions, problems } = readAdrs(texts);
  const unread = paths
    .filter((path) => !texts.has(path))
    .map((file) => ({ file, line: 1, message: `The record was not read: ${whyUnread(snapshot, file)}.` }));
  return { decisions, problems: [...problems, ...unread] };
}
