import { remembering } from '../facts/load.ts';
import { dayOf } from '../memory/dates.ts';
import type { Decision } from '../memory/decision.ts';
import { isBot } from '../memory/team-facts.ts';
import { replayJson, replayReport, type Replayed } from '../report/replay.ts';
import { OFFLINE } from '../review/config.ts';
import { reviewChange } from '../review/review.ts';
import { compareSnapshots } from '../source/change.ts';
import { authorsSince, isShallow, repositoryRoot } from '../source/git.ts';
import { firstParentLog } from '../source/git-history.ts';
import { snapshotsAlong } from '../source/git-snapshot.ts';
import { subjectOf } from '../source/history.ts';
import { InputError } from '../source/problem.ts';
import { filePolicy, readDecisionsFile } from './file-policy.ts';
import { requireCommit } from './local-change.ts';
import { cacheFor, pathsFrom, print, progressBar, type OutputOptions, type Terminal } from './terminal.ts';

export interface ReplayArguments extends OutputOptions {
  last: string;
  head: string;
  decisions?: string;
}

/** Reviews each commit as if it were a pull request against its first parent, under that parent's settings. */
export async function replay(options: ReplayArguments, terminal: Terminal): Promise<void> {
  if (!/^0*[1-9]\d{0,8}$/.test(options.last))
    throw new InputError(
      `--last: \`${options.last}\` is not a number of commits. Give a whole number from 1 up.`,
    );
  const extra = readDecisionsFile(terminal.cwd, options.decisions);
  const root = await repositoryRoot(terminal.cwd);
  if (root === undefined) throw new InputError('`replay` reads history, so it needs git and a repository.');
  const log = await firstParentLog(
    root,
    await requireCommit(root, '--head', options.head),
    Number(options.last),
  );
  // The oldest commit of a shallow clone only seems to add every file.
  const isCut = log.at(-1)?.parents.length === 0 && (await isShallow(root));
  const commits = isCut ? log.slice(0, -1) : log;
  if (isCut)
    terminal.stderr.write(`This clone is shallow, so only ${commits.length} commits can be replayed.\n`);

  const indexing = { cache: remembering(cacheFor(terminal, options)), projects: new WeakMap() };
  const records = new Map<string, Promise<Decision[]>>();
  const replayed: Replayed[] = [];
  for await (const { commit, base, head } of snapshotsAlong(root, commits.toReversed())) {
    const policy = await filePolicy({
      ...{
        snapshot: base,
        extra,
        today: dayOf(new Date(commit.date)),
        readExtended: OFFLINE,
        cache: indexing.cache,
        records,
      },
      authorsSince: (day) => authorsSince(root, commit.parents[0] ?? commit.id, day),
    });
    const change = await compareSnapshots(base, head);
    replayed.unshift({
      commit,
      review: await reviewChange(change, policy, {
        ...indexing,
        decisionsOnly: isBot(commit.author),
        story: { title: subjectOf(commit), body: commit.message.slice(subjectOf(commit).length) },
      }),
    });
    progressBar(terminal, 'commits')(replayed.length, commits.length);
  }
  const mapPath = pathsFrom(terminal.cwd, root);
  await print(terminal, options, {
    blocks: replayReport(replayed, mapPath),
    json: () => replayJson(replayed, mapPath),
  });
}
