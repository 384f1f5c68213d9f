import { recoverDeliveries } from '../github/redelivery.ts';
import type { Services } from '../github/session.ts';
import { scheduleSweeps } from '../github/sweep.ts';
import { messageOf } from '../source/problem.ts';
import { purgeUninstalled } from '../store/repositories.ts';

const MINUTE_MS = 60_000;

/** Runs what recurs, now and then at its interval. Each is safe in any number of workers. Returns what stops them. */
export function startChores(services: Services, retentionDays: number): () => Promise<void> {
  const chores: [name: string, minutes: number, run: () => Promise<unknown>][] = [
    ['Scheduling the daily sweeps', 60, () => scheduleSweeps(services)],
    ['Recovering missed deliveries', 5, () => recoverDeliveries(services)],
    ['Deleting uninstalled repositories', 60, () => purgeUninstalled(services.database.db, retentionDays)],
  ];
  const underWay = new Map<string, Promise<unknown>>();
  const timers = chores.map(([name, minutes, run]) => {
    const start = (): void => {
      if (underWay.has(name)) return;
      const ended = run().catch((error: unknown) => services.log.warn(`${name} failed: ${messageOf(error)}`));
      underWay.set(
        name,
        ended.finally(() => underWay.delete(name)),
      );
    };
    start();
    return setInterval(start, minutes * MINUTE_MS);
  });
  return async () => {
    timers.forEach(clearInterval);
    await Promise.all(underWay.values());
  };
}
