import { digest } from '../source/digest.ts';
import { chunks } from '../source/lists.ts';
import { saveCheckRecord, unfinishedHeads } from '../store/checks.ts';
import { subjectOf, type CheckTarget } from '../store/jobs.ts';
import { plainOutput, type CheckOutput } from './check-output.ts';
import { unless } from './failures.ts';
import type { Session } from './session.ts';

export const CHECK_NAME = 'Patterns';
const ANNOTATIONS_PER_REQUEST = 50;

export const SUPERSEDED = plainOutput(
  'cancelled',
  'Superseded',
  'The pull request changed while this commit was being reviewed.',
);

export interface CheckRun {
  /** Shows the check as running, unless a verdict is already there and nobody asked for a re-run. */
  start(isRerun: boolean): Promise<void>;
  /** Completes it. A verdict that says the same as the latest one is not posted again. */
  finish(output: CheckOutput): Promise<void>;
  /** Completes it only if it is running. */
  abandon(output: CheckOutput): Promise<void>;
}

/**
 * The check on one commit. A run's `external_id` reads `<subject> <digest of its verdict> <job>`,
 * which lets a retry take up where an earlier attempt stopped.
 */
export async function openCheck(session: Session, target: CheckTarget, head: string): Promise<CheckRun> {
  const { octokit, repo, self, store, jobId } = session;
  const { checks } = octokit.rest;
  const subject = subjectOf(target);
  const query = {
    ...repo,
    ref: head,
    check_name: CHECK_NAME,
    app_id: self.id,
    filter: 'all' as const,
    per_page: 100,
  };
  const runs = (await octokit.paginate(checks.listForRef, query)).filter(
    (run) => run.external_id?.split(' ')[0] === subject,
  );
  const [latest, ...older] = runs.sort((a, b) => b.id - a.id);
  const [, lastVerdict, lastJob] = latest?.external_id?.split(' ') ?? [];
  let running =
    latest && latest.status !== 'completed'
      ? { id: latest.id, annotated: latest.output.annotations_count }
      : undefined;

  async function create(): Promise<{ id: number; annotated: number }> {
    // Recorded first, so that a run whose creation went unanswered is still found and closed.
    await saveCheckRecord(store, target, head, false);
    const { data } = await checks.create({
      ...repo,
      name: CHECK_NAME,
      head_sha: head,
      external_id: subject,
      status: 'in_progress',
    });
    return { id: data.id, annotated: 0 };
  }

  async function complete(
    { id, annotated }: { id: number; annotated: number },
    output: CheckOutput,
  ): Promise<void> {
    const { conclusion, title, summary } = output;
    // Annotations are appended and cannot be removed, so those that an earlier attempt sent are not sent again.
    const batches = chunks(output.annotations.slice(annotated), ANNOTATIONS_PER_REQUEST);
    const last = batches.pop();
    const run = { ...repo, check_run_id: id };
    for (const annotations of batches)
      await checks.update({ ...run, output: { title, summary, annotations } });
    const externalId = `${subject} ${digest(output)} ${jobId}`;
    await checks.update({
      ...run,
      external_id: externalId,
      status: 'completed',
      conclusion,
      output: { title, summary, annotations: last },
    });
  }

  async function settle(output: CheckOutput, isWanted: boolean): Promise<void> {
    for (const { id } of older.filter(({ status }) => status !== 'completed'))
      await complete({ id, annotated: 0 }, SUPERSEDED);
    if (running ?? isWanted) await complete(running ?? (await create()), output);
    await saveCheckRecord(store, target, head, true);
  }

  return {
    async start(isRerun) {
      if (!running && (!latest || (isRerun && lastJob !== jobId))) running = await create();
    },
    finish: (output) => settle(output, lastVerdict !== digest(output)),
    abandon: (output) => settle(output, false),
  };
}

/** Completes the runs that earlier attempts left in progress on other commits. */
export async function closeLeftovers(session: Session, target: CheckTarget, current?: string): Promise<void> {
  for (const head of await unfinishedHeads(session.store, target)) {
    if (head === current) continue;
    const check = await unless([404, 422], openCheck(session, target, head));
    await (check ? check.abandon(SUPERSEDED) : saveCheckRecord(session.store, target, head, true));
  }
}
