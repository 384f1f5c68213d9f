import type { Probot } from 'probot';
import { mentionsCommand } from '../commands/find-commands.ts';
import { storable } from '../source/yaml-file.ts';
import type { Comment, RepositoryRef, Work } from '../store/jobs.ts';
import type { Queue } from '../store/queue.ts';
import { markPrivate, markRemoved, repositoriesOf } from '../store/repositories.ts';
import type { Db } from '../store/schema.ts';
import { CHECK_NAME } from './check-run.ts';

interface Delivery {
  id: string;
  payload: { installation?: { id: number } | null; repository?: { id: number; full_name: string } };
}

interface CommentPayload {
  id: number;
  body: string;
  html_url: string;
  created_at: string;
  user: { login: string; type?: string } | null;
}

type JobDetails = Work extends infer Each ? (Each extends Work ? Omit<Each, 'repository'> : never) : never;

function refOf(
  installationId: number,
  { id, full_name: fullName }: { id: number; full_name: string },
): RepositoryRef {
  const [owner = '', name = ''] = fullName.split('/');
  return { installationId, id, owner, name };
}

/** Turns each event into stored jobs. No handler calls GitHub, so a delivery is answered at once. */
export function handleEvents(app: Probot, queue: Queue, db: Db): void {
  // A redelivery keeps its id, and so adds no second job.
  async function send({ id, payload }: Delivery, details: JobDetails): Promise<void> {
    if (payload.installation && payload.repository)
      await queue.send(
        { ...details, delivery: id, repository: refOf(payload.installation.id, payload.repository) },
        `${id} ${details.type}`,
      );
  }

  async function index(delivery: string, repositories: RepositoryRef[]): Promise<void> {
    for (const repository of repositories)
      await queue.send({ type: 'index', repository, delivery }, `${delivery} ${repository.id}`);
  }

  async function sendComment(
    delivery: Delivery,
    comment: CommentPayload,
    where: Pick<Comment, 'number' | 'place' | 'opener' | 'threadId'>,
  ): Promise<void> {
    const { id, body, html_url: url, created_at: createdAt, user } = comment;
    if (!user || user.type === 'Bot' || !mentionsCommand(body)) return;
    await send(delivery, {
      type: 'comment',
      comment: { ...where, id, url, createdAt, author: user.login, body: storable(body) },
    });
  }

  app.on(
    [
      'pull_request.opened',
      'pull_request.reopened',
      'pull_request.synchronize',
      'pull_request.ready_for_review',
      'pull_request.edited',
    ],
    async (context) => {
      const { payload } = context;
      if (
        payload.action === 'edited' &&
        !(payload.changes.base ?? payload.changes.title ?? payload.changes.body)
      )
        return;
      await send(context, {
        type: 'check',
        target: { kind: 'pull', number: payload.pull_request.number, head: payload.pull_request.head.sha },
      });
    },
  );

  app.on('pull_request.closed', (context) =>
    send(context, {
      type: 'closed',
      number: context.payload.pull_request.number,
      by: context.payload.sender.login,
    }),
  );

  app.on('issues.opened', async (context) => {
    const { number, user } = context.payload.issue;
    if (user?.type !== 'Bot') await send(context, { type: 'issue', number });
  });

  app.on('merge_group.checks_requested', async (context) => {
    const { base_sha: base, head_sha: head, head_ref: ref } = context.payload.merge_group;
    // The payload names its pull request only in the branch: `gh-readonly-queue/main/pr-12-<sha>`.
    const number = Number(/\/pr-(\d+)-[^/]*$/.exec(ref)?.[1]) || undefined;
    await send(context, { type: 'check', target: { kind: 'merge_group', base, head, number } });
  });

  app.on('push', async (context) => {
    const { ref, before, after, deleted, repository } = context.payload;
    if (deleted || ref !== `refs/heads/${repository.default_branch}`) return;
    await send(context, {
      type: 'check',
      target: { kind: 'push', base: /^0+$/.test(before) ? undefined : before, head: after },
    });
    await send(context, { type: 'index' });
  });

  app.on(['check_run.rerequested', 'check_suite.rerequested'], async (context) => {
    const { payload } = context;
    if ('check_run' in payload && payload.check_run.name !== CHECK_NAME) return;
    const { head_sha: head, pull_requests: pulls } =
      'check_run' in payload ? payload.check_run : payload.check_suite;
    const own = pulls.filter(({ base }) => base.repo.id === payload.repository.id);
    await send(context, { type: 'rerun', head, pulls: own.map(({ number }) => number) });
  });

  app.on('issue_comment.created', (context) => {
    const { issue, comment } = context.payload;
    return sendComment(context, comment, {
      number: issue.number,
      place: issue.pull_request ? 'pull' : 'issue',
      opener: issue.user.login,
    });
  });

  app.on('pull_request_review_comment.created', (context) => {
    const { pull_request: pull, comment } = context.payload;
    return sendComment(context, comment, {
      number: pull.number,
      place: 'thread',
      opener: pull.user?.login,
      threadId: comment.in_reply_to_id ?? comment.id,
    });
  });

  // At once, and not in a job: from now on its owner-wide decisions must stay out of public repositories.
  app.on('repository.privatized', ({ payload }) => markPrivate(db, payload.repository.id));

  app.on(
    ['repository.renamed', 'repository.transferred', 'repository.edited', 'repository.publicized'],
    (context) => send(context, { type: 'index' }),
  );

  app.on('installation', async ({ id, payload: { action, installation, repositories = [] } }) => {
    if (action === 'deleted' || action === 'suspend')
      return markRemoved(db, installation.id, { isSuspended: action === 'suspend' });
    await index(id, [
      ...repositories.map((repository) => refOf(installation.id, repository)),
      ...(await repositoriesOf(db, installation.id)),
    ]);
  });

  app.on(
    'installation_repositories',
    async ({ id, payload: { installation, repositories_added: added, repositories_removed: removed } }) => {
      await markRemoved(db, installation.id, { ids: removed.flatMap((repository) => repository.id ?? []) });
      await index(
        id,
        added.map((repository) => refOf(installation.id, repository)),
      );
    },
  );
}
