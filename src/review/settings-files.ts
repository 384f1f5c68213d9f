import { DECISIONS_PATHS, parseDecisions } from '../memory/decisions-file.ts';
import type { Decision } from '../memory/decision.ts';
import { readText, whyUnread, type Snapshot } from '../source/snapshot.ts';
import type { Parsed } from '../source/yaml-file.ts';
import { CONFIG_PATHS, DEFAULT_CONFIG, parseConfig, type Config, type ExtendsReader } from './config.ts';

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
  return readFile(snapshot, DECISIONS_PATHS, [], parseDecisions);
}
