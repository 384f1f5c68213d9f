import type { CheckJob } from '../store/jobs.ts';
import type { Session } from './session.ts';

export function recheckPull(
  { services, repository, delivery }: Session,
  number: number,
  cause: string,
  { delaySeconds, ...details }: { delaySeconds?: number } & Pick<CheckJob, 'rerun' | 'unlessAt'> = {},
): Promise<void> {
  return services.queue.send(
    { type: 'check', repository, target: { kind: 'pull', number }, delivery, ...details },
    `${cause} pull ${number}`,
    delaySeconds,
  );
}

/** When memory or config changes, a required check must not keep its old verdict. */
export async function recheckOpenPulls(session: Session, cause: string): Promise<void> {
  const { octokit, repo } = session;
  const pulls = await octokit.paginate(octokit.rest.pulls.list, { ...repo, state: 'open', per_page: 100 });
  for (const { number } of pulls) await recheckPull(session, number, cause);
}

export function requestSweep(
  { services, repository }: Session,
  cause: string,
  details: { recheck?: boolean } = {},
): Promise<void> {
  return services.queue.send({ type: 'sweep', repository, ...details }, `${cause} sweep`);
}
