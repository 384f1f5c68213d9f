import { choice } from '../commands/choice.ts';
import { dayOf } from '../memory/dates.ts';
import type { Decision } from '../memory/decision.ts';
import { paragraph } from '../report/document.ts';
import { reviewJson } from '../report/review-json.ts';
import { reviewSummary, reviewTitle, type PathMapper } from '../report/review.ts';
import { reviewSarif } from '../report/sarif.ts';
import { blocksMerge } from '../review/conclusion.ts';
import { OFFLINE } from '../review/config.ts';
import type { Review } from '../review/findings.ts';
import { MODES, type Mode, type Overrides } from '../review/modes/mode.ts';
import { reviewChange } from '../review/review.ts';
import { authorsSince } from '../source/git.ts';
import { InputError } from '../source/problem.ts';
import type { Snapshot } from '../source/snapshot.ts';
import { filePolicy, readDecisionsFile } from './file-policy.ts';
import { readLocalChange } from './local-change.ts';
import { cacheFor, pathsFrom, print, progressBar, type OutputOptions, type Terminal } from './terminal.ts';

export interface ReviewArguments extends OutputOptions {
  base?: string;
  head?: string;
  pr?: string;
  post?: boolean;
  decisions?: string;
  title?: string;
  body?: string;
  draft?: boolean;
  forceMode?: string[];
  disableMode?: string[];
}

function overridesIn({ forceMode = [], disableMode = [] }: ReviewArguments): Overrides {
  const modesIn = (typed: string[]): Mode[] =>
    typed.flatMap((list) => list.split(',')).flatMap((name) => choice('mode', name, MODES) ?? []);
  const both = modesIn(forceMode).find((mode) => modesIn(disableMode).includes(mode));
  if (both) throw new InputError(`\`${both}\` cannot be both forced and disabled.`);
  return Object.fromEntries([
    ...modesIn(forceMode).map((mode) => [mode, 'force'] as const),
    ...modesIn(disableMode).map((mode) => [mode, 'disable'] as const),
  ]);
}

/** Returns whether the review would block a merge. */
export async function review(options: ReviewArguments, terminal: Terminal): Promise<boolean> {
  const { pr, post = false } = options;
  if (post && pr === undefined) throw new InputError('`--post` needs `--pr owner/repo#N`.');
  const extra = readDecisionsFile(terminal.cwd, options.decisions);
  const [result, mapPath, code] =
    pr === undefined
      ? await reviewLocally(options, extra, terminal)
      : [
          await (
            await import('./review-pull.ts')
          ).reviewPull(
            { pr, post, extra, cache: cacheFor(terminal, options), overrides: overridesIn(options) },
            terminal,
          ),
          String,
        ];

  const heading = paragraph(options.title, [{ strong: `${result.conclusion}:` }, ` ${reviewTitle(result)}.`]);
  await print(
    terminal,
    options,
    {
      blocks: [heading, ...reviewSummary(result, { mapPath })],
      json: () => reviewJson(result, mapPath),
      sarif: () => reviewSarif(result),
    },
    code,
  );
  return blocksMerge(result.conclusion);
}

async function reviewLocally(
  options: ReviewArguments,
  extra: Decision[],
  terminal: Terminal,
): Promise<[Review, PathMapper, { snapshot: Snapshot; root: string }]> {
  const { root, change, baseCommit, baseSnapshot, commits } = await readLocalChange(terminal.cwd, options);
  const policy = await filePolicy({
    ...{
      snapshot: baseSnapshot,
      extra,
      today: dayOf(new Date()),
      readExtended: OFFLINE,
      cache: cacheFor(terminal, options),
    },
    authorsSince: async (day) => (baseCommit === undefined ? undefined : authorsSince(root, baseCommit, day)),
  });
  return [
    await reviewChange(change, policy, {
      cache: cacheFor(terminal, options),
      onProgress: progressBar(terminal, 'files', 100),
      story: { title: options.title ?? '', body: options.body ?? '', isDraft: options.draft, commits },
      withoutComments: options.draft,
      overrides: overridesIn(options),
    }),
    pathsFrom(terminal.cwd, root),
    { snapshot: change.head, root },
  ];
}
