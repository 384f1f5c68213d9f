import { findCommands, MAX_COMMANDS } from '../commands/find-commands.ts';
import type { Outcome } from '../commands/verb.ts';
import { runCommand } from '../commands/verbs.ts';
import { paragraph } from '../report/document.ts';
import { MAX_BODY_BYTES, toMarkdown } from '../report/markdown.ts';
import { count } from '../source/wording.ts';
import { findOutcome, recentCommands, saveOutcome, type CommandRef } from '../store/command-log.ts';
import type { Comment } from '../store/jobs.ts';
import type { CommandOutcome } from '../store/schema.ts';
import { commandContext } from './command-context.ts';
import { REFUSALS, unless } from './failures.ts';
import { marker, readMarker } from './markers.ts';
import { recheckOpenPulls, recheckPull, requestSweep } from './recheck.ts';
import type { Session } from './session.ts';
import { ensureSuggestion } from './suggestions.ts';

const COMMANDS_PER_MINUTE = 30;

/** Review comments and conversation comments are numbered apart. */
function commentKey({ place, id }: Comment): string {
  return `${place === 'thread' ? 'review' : 'issue'}-${id}`;
}

function refOf(comment: Comment, position: number): CommandRef {
  return { comment: commentKey(comment), position, actor: comment.author, at: new Date(comment.createdAt) };
}

/** Runs a comment's commands in order, each exactly once, and gives one reply to all of them. */
export async function answerComment(session: Session, comment: Comment): Promise<void> {
  const commands = findCommands(comment.body);
  if (commands.length === 0) return;
  await react(session, comment);

  const context = commandContext(session, comment);
  const accepted = commands.slice(0, MAX_COMMANDS);
  const outcomes: CommandOutcome[] = [];
  for (const [position, command] of accepted.entries()) {
    const run = (): Promise<Outcome> => runCommand(command, context);
    outcomes.push(await runOnce(session, refOf(comment, position), run, MAX_BODY_BYTES / accepted.length));
  }

  const rechecks = new Set(outcomes.map(({ recheck }) => recheck));
  if (rechecks.has('this') || rechecks.has('afresh'))
    await recheckPull(session, comment.number, commentKey(comment), { rerun: rechecks.has('afresh') });
  if (rechecks.has('all')) {
    await recheckOpenPulls(session, commentKey(comment));
    await requestSweep(session, commentKey(comment));
  }
  for (const [position, { suggestion }] of outcomes.entries())
    if (suggestion)
      await ensureSuggestion(session, comment.number, `${commentKey(comment)}-${position}`, suggestion);
  const excess = commands.length - accepted.length;
  const limit =
    excess > 0
      ? [
          `A comment takes ${MAX_COMMANDS} commands at most. The other ${count(excess, 'was', 'were')} not run.`,
        ]
      : [];
  const replies = outcomes.map(({ reply }) => reply).filter(Boolean);
  if (replies.length > 0) await ensureReply(session, comment, [...replies, ...limit]);
}

async function runOnce(
  { store }: Session,
  ref: CommandRef,
  run: () => Promise<Outcome>,
  maxBytes: number,
): Promise<CommandOutcome> {
  const earlier = await findOutcome(store, ref);
  if (earlier) return earlier;
  const recent = await recentCommands(store, ref);
  // The limit is named once. Answering each command past it would let anyone flood the thread through us.
  const warning =
    recent === COMMANDS_PER_MINUTE &&
    `The limit is ${COMMANDS_PER_MINUTE} commands a minute. This one was not run, and until the minute has passed others get no answer.`;
  const { blocks, write, recheck, suggestion }: Outcome =
    recent < COMMANDS_PER_MINUTE ? await run() : { blocks: [paragraph(warning)] };

  const outcome = { reply: toMarkdown(blocks, maxBytes), recheck, suggestion };
  await store.db.transaction().execute(async (db) => {
    await write?.({ ...store, db });
    await saveOutcome({ ...store, db }, ref, outcome);
  });
  return outcome;
}

/** Says which commands ran before the retries ran out. */
export async function apologise(session: Session, comment: Comment): Promise<void> {
  const replies: string[] = [];
  for (const [position, command] of findCommands(comment.body).slice(0, MAX_COMMANDS).entries()) {
    const outcome = await findOutcome(session.store, refOf(comment, position));
    const failure = [
      { code: `/patterns ${command.slice(0, 80)}` },
      ' kept failing and was not run. Please give it again.',
    ];
    replies.push(outcome?.reply ?? toMarkdown([paragraph(failure)]));
  }
  if (replies.some(Boolean)) await ensureReply(session, comment, replies.filter(Boolean));
}

async function react({ octokit, repo }: Session, { id, place }: Comment): Promise<void> {
  const { createForIssueComment, createForPullRequestReviewComment } = octokit.rest.reactions;
  const create = place === 'thread' ? createForPullRequestReviewComment : createForIssueComment;
  await unless(REFUSALS, create({ ...repo, comment_id: id, content: 'eyes' }));
}

async function ensureReply(session: Session, comment: Comment, parts: string[]): Promise<void> {
  const { octokit, repo, self } = session;
  const { issues, pulls } = octokit.rest;
  const { number, threadId } = comment;
  const body = `${marker('reply', commentKey(comment))}\n${parts.join('\n\n---\n\n')}`;
  const recent = {
    ...repo,
    since: new Date(Date.parse(comment.createdAt) - 1000).toISOString(),
    per_page: 100,
  };
  const existing =
    threadId === undefined
      ? await unless([404, 410], octokit.paginate(issues.listComments, { ...recent, issue_number: number }))
      : await octokit.paginate(pulls.listReviewComments, { ...recent, pull_number: number });
  if (existing?.some((other) => readMarker(other, 'reply', self)?.[0] === commentKey(comment))) return;

  if (threadId === undefined)
    await unless(REFUSALS, issues.createComment({ ...repo, issue_number: number, body }));
  else if (
    !(await unless(
      REFUSALS,
      pulls.createReplyForReviewComment({ ...repo, pull_number: number, comment_id: threadId, body }),
    ))
  ) {
    // A thread that has been deleted takes no reply, so the answer goes to the conversation.
    await ensureReply(session, { ...comment, threadId: undefined }, parts);
  }
}
