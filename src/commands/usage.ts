import { indexablePaths } from '../facts/load-project.ts';
import { compileMatcher } from '../memory/breaches.ts';
import type { Decision } from '../memory/decision.ts';
import { manifestFormat } from '../memory/manifests/index.ts';
import { DEFAULT_CONFIG, OFFLINE } from '../review/config.ts';
import { checkDecisions } from '../review/decision-checks.ts';
import { NO_ALLOWANCES } from '../review/policy.ts';
import { loadSides } from '../review/sides.ts';
import { compareSnapshots } from '../source/change.ts';
import { unique } from '../source/lists.ts';
import { EMPTY_SNAPSHOT } from '../source/snapshot.ts';
import { count } from '../source/wording.ts';
import type { CommandContext } from './verb.ts';

// The index has a file's imports and structure. Its text has to be fetched.
const MAX_FILES_READ = 500;
const MAX_FILES_INDEXED = 5000;

/** How often the default branch matches today, found by reviewing it as if it were all new. */
export async function describeUsage(decision: Decision, context: CommandContext): Promise<string> {
  const snapshot = await context.defaultBranch();
  const matcher = compileMatcher(decision.match);
  const named = [...snapshot.files.keys()].filter(
    (path) => manifestFormat(path) ?? matcher.matchesFile(path),
  );
  const paths = unique([...named, ...indexablePaths(snapshot)]).filter((path) => matcher.covers(path));
  const read = new Set(
    paths.slice(0, (decision.match.code ?? decision.match.text) ? MAX_FILES_READ : MAX_FILES_INDEXED),
  );
  const whole = await compareSnapshots(EMPTY_SNAPSHOT, snapshot);
  const sides = await loadSides(
    { ...whole, files: whole.files.filter(({ path }) => read.has(path)) },
    context.indexing,
  );
  const { findings } = await checkDecisions(sides, {
    ...{
      ...NO_ALLOWANCES,
      config: DEFAULT_CONFIG,
      facts: new Map(),
      today: context.today,
      readExtended: OFFLINE,
    },
    ...{ decisions: [{ ...decision, revisit_when: undefined }], problems: { config: [], decisions: [] } },
  });
  const users = unique(findings.flatMap(({ breaches }) => breaches.map(({ file }) => file))).length;
  const caveat =
    read.size < paths.length ? ` (only ${read.size} of ${paths.length} files were looked at)` : '';
  return users === 0
    ? `No manifest or product code on the default branch uses it today${caveat}.`
    : `The default branch uses it in ${count(users, 'file')} today, not counting tests${caveat}. Only new uses are flagged.`;
}
