import { messageOf } from '../source/problem.ts';
import { clip } from '../source/wording.ts';
import { targetsAt } from '../store/checks.ts';
import { subjectOf, type CheckJob, type CheckTarget, type Job } from '../store/jobs.ts';
import type { Attempt, Handlers } from '../store/queue.ts';
import { adviseIssue } from './advise-issue.ts';
import { answerComment, apologise } from './answer-comment.ts';
import { fetchPull } from './changes.ts';
import { checkCommits } from './check-commits.ts';
import { plainOutput } from './check-output.ts';
import { closeLeftovers, openCheck } from './check-run.ts';
import { checkPull } from './check-pull.ts';
import { rateLimitWait } from './failures.ts';
import { indexRepository } from './index-repository.ts';
import { observeClosing } from './observe-closing.ts';
import { openSession, type Services, type Session } from './session.ts';
import { sweep } from './sweep.ts';

export function jobHandlers(services: Services): Handlers {
  /** Jobs that could write the same comments or rows take turns, across all workers. */
  function inTurn(attempt: Attempt, work: (session: Session) => Promise<void>): Promise<void> {
    const { job } = attempt;
    const lock = `${job.repository.id}:${job.type === 'check' ? subjectOf(job.target) : job.type}`;
    return services.database.withLock(lock, async (lost) => {
      const session = await openSession(
        services,
        { id: attempt.id, delivery: job.delivery, repository: job.repository },
        AbortSignal.any([attempt.signal, lost]),
      );
      if (session) await work(session);
    });
  }

  return {
    async run(attempt) {
      const { id, job } = attempt;
      const about = { job: id, delivery: job.delivery, type: job.type, repository: job.repository.id };
      const finish = services.metrics.jobs.startTimer({ type: job.type });
      try {
        await inTurn(attempt, (session) => perform(session, job));
        services.log.info(
          { ...about, seconds: Number(finish({ outcome: 'done' }).toFixed(3)) },
          'A job is done.',
        );
      } catch (error) {
        const wait = rateLimitWait(error);
        const { status } = error as { status?: number };
        finish({ outcome: wait === undefined ? 'failed' : 'limited' });
        services.log.warn({ ...about, status, wait }, `A job failed: ${messageOf(error)}`);
        if (wait !== undefined) return services.queue.send(attempt.job, `${attempt.id} limited`, wait);
        // The queue stores what is thrown, and Octokit's errors hold the request with its body.
        // eslint-disable-next-line preserve-caught-error
        throw new Error(describeFailure(error));
      }
    },
    async giveUp(attempt) {
      const { job } = attempt;
      services.metrics.abandoned.inc({ type: job.type });
      services.log.error(
        { job: attempt.id, delivery: job.delivery, type: job.type },
        'A job has run out of retries.',
      );
      if (job.type === 'check')
        await inTurn(attempt, (session) => failCheck(session, job, attempt.lastFailure));
      if (job.type === 'comment') await inTurn(attempt, (session) => apologise(session, job.comment));
    },
  };
}

/** Safe to show in a public check. Other errors may name the host's own addresses, and are only logged. */
function describeFailure(error: unknown): string {
  const { status, response, request } = error as {
    status?: number;
    response?: unknown;
    request?: { method?: string };
  };
  if (status === undefined || !request) return 'the app met an internal error, which is in its log';
  return response
    ? `GitHub answered a ${request.method ?? ''} request with status ${status}`
    : 'GitHub could not be reached';
}

async function perform(session: Session, job: Job): Promise<void> {
  switch (job.type) {
    case 'check':
      return job.target.kind === 'pull'
        ? checkPull(session, job.target, job)
        : checkCommits(session, job.target, job.rerun === true);
    case 'rerun':
      return rerun(session, job.head, job.pulls);
    case 'comment':
      return answerComment(session, job.comment);
    case 'issue':
      return adviseIssue(session, job.number);
    case 'index':
      return indexRepository(session);
    case 'sweep':
      return sweep(session, job.recheck === true);
    case 'closed':
      return observeClosing(session, job.number, job.by);
  }
}

async function rerun(
  { services, store, repository, jobId }: Session,
  head: string,
  pulls: number[],
): Promise<void> {
  const known = await targetsAt(store, [head]);
  const targets = known.length > 0 ? known : pulls.map((number): CheckTarget => ({ kind: 'pull', number }));
  for (const target of targets)
    await services.queue.send(
      { type: 'check', repository, target, rerun: true },
      `${jobId} ${subjectOf(target)}`,
    );
}

async function failCheck(
  session: Session,
  { target, unlessAt }: CheckJob,
  cause = 'the worker stopped',
): Promise<void> {
  const head = target.kind === 'pull' ? await currentHead(session, target) : target.head;
  if (head === unlessAt) return;
  const output = plainOutput(
    'action_required',
    'The review could not be completed',
    `Every attempt failed. The last time, ${clip(cause, 200)}.`,
    'Decisions may not have been checked. Use Re-run to try again.',
  );
  await closeLeftovers(session, target, head);
  const check = await openCheck(session, target, head);
  // An old event's job must not overturn a verdict that a newer job has given since.
  await (target.kind === 'pull' && target.head !== undefined && target.head !== head
    ? check.abandon(output)
    : check.finish(output));
}

/** Reading the pull request may be the very call that keeps failing. */
async function currentHead(
  session: Session,
  { number, head }: Extract<CheckTarget, { kind: 'pull' }>,
): Promise<string> {
  try {
    return (await fetchPull(session, number)).head;
  } catch (error) {
    if (head === undefined) throw error;
    return head;
  }
}
