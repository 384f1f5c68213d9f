import { NO_CACHE } from '../../src/facts/load.ts';
import { parseDecisions } from '../../src/memory/decisions-file.ts';
import { DEFAULT_CONFIG } from '../../src/review/config.ts';
import { reviewChange } from '../../src/review/review.ts';
import { patternsIn, suggestionsIn, survey } from '../../src/review/survey.ts';
import { compareSnapshots } from '../../src/source/change.ts';
import { blobId } from '../../src/source/digest.ts';
import { blobSnapshot } from '../../src/source/snapshot.ts';

/** Property tests run the same cases every time. */
export const SEEDED = { seed: 20_261_220, numRuns: 200 };

/** Contents by path, from a text in which `// file: <path>` starts each file. Text before any is `src/sample.ts`. */
export function filesIn(text) {
  const [first, ...rest] = text.split(/^ *\/\/ file: (.+)\n/m);
  const named = rest.flatMap((path, index) => (index % 2 === 0 ? [[path, rest[index + 1]]] : []));
  return Object.fromEntries(
    named.length > 0 && first.trim() === '' ? named : [['src/sample.ts', first], ...named],
  );
}

/** `files` is contents by path, or a text for `filesIn`. */
export function snapshotOf(files) {
  const entries = Object.entries(typeof files === 'string' ? filesIn(files) : files);
  const contents = entries
    .filter(([, text]) => text !== null)
    .map(([path, text]) => [path, Buffer.from(text)]);
  const blobs = new Map(contents.map(([, bytes]) => [blobId(bytes), bytes]));
  return blobSnapshot(
    new Map(contents.map(([path, bytes]) => [path, { blob: blobId(bytes), size: bytes.length }])),
    async () => blobs,
  );
}

export async function surveyOf(files, config) {
  const snapshot = snapshotOf(files);
  const result = await survey(
    snapshot,
    [...snapshot.files.keys()],
    { ...DEFAULT_CONFIG, ...config },
    { cache: NO_CACHE },
  );
  // A slip in a test's sample would otherwise pass for "nothing found".
  if (result.skipped.length > 0) throw new Error(`The sample was skipped: ${JSON.stringify(result.skipped)}`);
  return result;
}

export async function patternsOf(files, pattern) {
  return patternsIn(await surveyOf(files), { pattern });
}

export async function smellsOf(files, smell, config, decisions = []) {
  return suggestionsIn(await surveyOf(files, config), { smell }, decisions).map(
    (suggestion) => suggestion.smell,
  );
}

/** Reviews `edits` (contents by path, `null` to delete) made to `base`. */
export async function reviewOf(base, edits, { decisions = '', config, policy, ...options } = {}) {
  const { value, problems } = parseDecisions('decisions.yml', decisions);
  if (problems) throw new Error(JSON.stringify(problems));
  const change = await compareSnapshots(snapshotOf(base), snapshotOf({ ...base, ...edits }));
  const usual = {
    decisions: value,
    facts: new Map(),
    waivers: [],
    dismissals: [],
    today: '2026-06-01',
    problems: { config: [], decisions: [] },
  };
  const readExtended = async () => 'offline';
  return reviewChange(
    change,
    { ...usual, config: { ...DEFAULT_CONFIG, ...config }, readExtended, ...policy },
    { cache: NO_CACHE, ...options },
  );
}
