import { issueComment } from '../report/guidance.ts';
import { MAX_BODY_BYTES, toMarkdown } from '../report/markdown.ts';
import { guideIssue, type IssueGuidance } from '../review/modes/issue-guidance.ts';
import { announce } from './announce.ts';
import { loadPolicy, syncDefaultBranch } from './default-branch.ts';
import { unless } from './failures.ts';
import type { Session } from './session.ts';

/** Nothing, for an issue that has been deleted. */
export async function readIssueGuidance(
  session: Session,
  number: number,
): Promise<(IssueGuidance & { isOpen: boolean }) | undefined> {
  const issue = await unless(
    [404, 410],
    session.octokit.rest.issues.get({ ...session.repo, issue_number: number }),
  );
  if (!issue) return undefined;
  const { title, body, state } = issue.data;
  const branch = await syncDefaultBranch(session);
  const policy = await loadPolicy(session, [], branch);
  return {
    ...(await guideIssue({ title, body: body ?? '' }, branch.snapshot, policy, policy.config.modes)),
    isOpen: state === 'open',
  };
}

export async function adviseIssue(session: Session, number: number): Promise<void> {
  const guidance = await readIssueGuidance(session, number);
  if (guidance?.isOpen && guidance.conflicts.length > 0)
    await announce(session, number, 'guidance', toMarkdown(issueComment(guidance.conflicts), MAX_BODY_BYTES));
}
