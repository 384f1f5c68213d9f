import { dayOf } from '../memory/dates.ts';
import { revisitStatus, type Decision } from '../memory/decision.ts';
import { normalKey } from '../memory/decisions-file.ts';
import type { RevisitStatus } from '../memory/revisit/evaluate.ts';
import { decisionItem } from '../report/decisions.ts';
import { paragraph } from '../report/document.ts';
import { MAX_BODY_BYTES, toMarkdown } from '../report/markdown.ts';
import { digest } from '../source/digest.ts';
import { listDecisions } from '../store/decisions.ts';
import { repositoriesWithConditions } from '../store/repositories.ts';
import { markRaised, raisedTopics } from '../store/revisit-issues.ts';
import { syncDefaultBranch } from './default-branch.ts';
import { unless } from './failures.ts';
import { marker, readMarker } from './markers.ts';
import { currentFacts } from './measurements.ts';
import { recheckOpenPulls } from './recheck.ts';
import type { Services, Session } from './session.ts';

// A file of old decisions must not flood the tracker on the day of installation. The rest follow on later sweeps.
const MAX_ISSUES_AT_ONCE = 5;

/** Any number of workers may call this, as often as they like: a repository gets one job for a day. */
export async function scheduleSweeps(
  { database, queue }: Pick<Services, 'database' | 'queue'>,
  now = new Date(),
): Promise<void> {
  for (const repository of await repositoriesWithConditions(database.db))
    await queue.send({ type: 'sweep', repository }, `sweep ${repository.id} ${dayOf(now)}`);
}

function topicOf({ key, revisit_when: condition, decided }: Decision): string {
  return digest(normalKey(key), condition, decided);
}

/** Opens one issue for each condition that has come to be met, and has the open pull requests checked again. */
export async function sweep(session: Session, recheck: boolean): Promise<void> {
  const branch = await syncDefaultBranch(session);
  const raised = await raisedTopics(session.store);
  const waiting = (await listDecisions(session.store)).filter(
    (decision) => decision.status === 'active' && !raised.has(topicOf(decision)),
  );
  const facts = await currentFacts(session, branch, waiting);
  const due = waiting.flatMap((decision) => {
    const status = revisitStatus(decision, facts, dayOf(new Date()));
    return status?.result === 'met' ? [{ decision, status }] : [];
  });
  if (recheck || due.length > 0) await recheckOpenPulls(session, session.jobId);
  for (const { decision, status } of due.slice(0, MAX_ISSUES_AT_ONCE))
    await markRaised(session.store, topicOf(decision), await ensureIssue(session, decision, status));
}

async function ensureIssue(
  { octokit, repo, self }: Session,
  decision: Decision,
  status: RevisitStatus,
): Promise<number | undefined> {
  const { key, kind } = decision;
  // An earlier attempt's issue is the newest that the app has opened, or nearly.
  const own = await unless(
    [410],
    octokit.rest.issues.listForRepo({ ...repo, creator: self.login, state: 'all', per_page: 100 }),
  );
  const existing = own?.data.find((issue) => readMarker(issue, 'revisit', self)?.[0] === topicOf(decision));
  if (existing) return existing.number;

  const blocks = [
    { list: [decisionItem(decision, status)] },
    paragraph(
      kind === 'constraint'
        ? 'It is a constraint, so it holds until someone retires it.'
        : 'It no longer blocks.',
      `To keep it: \`/patterns reaffirm ${key} revisit when <condition>\`. To retire it: \`/patterns forget ${key}\`.`,
    ),
  ];
  const body = `${marker('revisit', topicOf(decision))}\n${toMarkdown(blocks, MAX_BODY_BYTES)}`;
  // 410 means that the repository has issues turned off.
  return (await unless([410], octokit.rest.issues.create({ ...repo, title: `Time to revisit ${key}`, body })))
    ?.data.number;
}
