import { randomUUID } from 'node:crypto';
import { runCommand } from '../../commands/verbs.ts';
import { commandContext } from '../../github/command-context.ts';
import { requestSweep } from '../../github/recheck.ts';
import { openSession, type Services } from '../../github/session.ts';
import { toText } from '../../report/terminal.ts';
import { lockDecision } from '../../store/decisions.ts';
import type { Reply } from '../http.ts';
import { versionOf } from './decision-pages.ts';
import { notice } from './layout.ts';
import { addressOf, type Visit } from './visit.ts';

const TIME_LIMIT_MS = 60_000;

/** Confirms or forgets a proposal, through the same verbs and checks as a comment. */
export async function decide(
  services: Services,
  { visitor, repository, canWrite, home }: Visit,
  key: string,
  form: URLSearchParams,
): Promise<Reply> {
  const verb = form.get('verb');
  const refuse = (status: number, cause: string): Reply =>
    notice(status, 'Nothing was changed', cause, visitor);
  if (verb !== 'confirm' && verb !== 'forget')
    return refuse(400, 'A proposal can be confirmed or forgotten.');
  if (!canWrite) return refuse(403, 'That needs write access to this repository.');
  const session = await openSession(
    services,
    { id: randomUUID(), repository },
    AbortSignal.timeout(TIME_LIMIT_MS),
  );
  if (!session) return refuse(409, 'The app no longer reaches this repository.');
  const comment = {
    id: 0,
    number: 0,
    place: 'issue' as const,
    author: visitor.login,
    body: '',
    url: home,
    createdAt: new Date().toISOString(),
  };
  const { write, blocks } = await runCommand(
    `${verb} ${key.split(/\s/)[0] ?? ''}`,
    commandContext(session, comment),
  );
  if (!write) return refuse(409, toText(blocks));
  const isWritten = await session.store.db.transaction().execute(async (db) => {
    const current = await lockDecision({ ...session.store, db }, key);
    if (!current || versionOf(current) !== form.get('version')) return false;
    await write({ ...session.store, db });
    return true;
  });
  if (!isWritten) return refuse(409, 'It has changed since the page was shown. Read it again first.');
  await requestSweep(session, session.jobId, { recheck: true });
  return { status: 303, headers: { location: addressOf(repository, key) } };
}
