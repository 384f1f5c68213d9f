import { readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { NO_CACHE } from '../src/facts/load.ts';
import { DEFAULT_CONFIG } from '../src/review/config.ts';
import { patternsIn, survey } from '../src/review/survey.ts';
import { decode } from '../src/source/decode.ts';
import { blobId } from '../src/source/digest.ts';
import { listFolder } from '../src/source/disk-snapshot.ts';
import { isSource } from '../src/source/file-class.ts';
import { blobSnapshot } from '../src/source/snapshot.ts';
import { withoutPatternWords } from './rename.js';

const GANG_OF_FOUR = ['creational', 'structural', 'behavioral'];

/** Rows of a tab-separated file with the columns `repo`, `path` and some more. */
export function readLabels(file, columns = ['pattern']) {
  const [head, ...rows] = decode(readFileSync(file))
    .trim()
    .split('\n')
    .map((row) => row.split('\t'));
  const missing = ['repo', 'path', ...columns].filter((column) => !head.includes(column));
  if (missing.length > 0) throw new Error(`${file} has no column ${missing.join(', ')}.`);
  return rows.map((cells) => Object.fromEntries(head.map((column, index) => [column, cells[index]])));
}

/** The Gang of Four patterns found in one example, read on its own. `folder` holds a clone of each repository. */
export async function detectIn(folder, { repo, path }, isRenamed) {
  const target = join(folder, basename(repo), path);
  const files = statSync(target).isDirectory()
    ? listFolder(target).map((name) => [name, join(target, name)])
    : [[basename(target), target]];
  const rewrite = isRenamed ? withoutPatternWords : (text) => text;
  const contents = files
    .filter(([name]) => isSource(name))
    .map(([name, file]) => [rewrite(name), Buffer.from(rewrite(decode(readFileSync(file))))]);
  const entries = new Map(
    contents.map(([name, bytes]) => [name, { blob: blobId(bytes), size: bytes.length }]),
  );
  const snapshot = blobSnapshot(
    entries,
    async () => new Map(contents.map(([, bytes]) => [blobId(bytes), bytes])),
  );

  const surveyed = await survey(snapshot, [...entries.keys()], DEFAULT_CONFIG, { cache: NO_CACHE });
  const found = patternsIn(surveyed, {}).filter(({ signature }) => GANG_OF_FOUR.includes(signature.category));
  return { found: [...new Set(found.map(({ pattern }) => pattern))], skipped: surveyed.skipped };
}

/** Any other pattern found in an example is wrong, except the factory methods that an abstract factory is made of. */
export function wrongIn({ pattern, found }) {
  return found.filter((id) => id !== pattern && !(id === 'factory-method' && pattern === 'abstract-factory'));
}

/** For one pattern, or for all. */
export function score(results, id) {
  const labelled = results.filter(({ pattern }) => pattern === (id ?? pattern));
  const right = labelled.filter(({ pattern, found }) => found.includes(pattern)).length;
  const wrong = results.flatMap(wrongIn).filter((found) => found === (id ?? found)).length;
  return {
    examples: labelled.length,
    right,
    wrong,
    recall: right / labelled.length,
    precision: right / (right + wrong),
  };
}
