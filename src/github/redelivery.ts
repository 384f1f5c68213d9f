import { readMark, saveMark } from '../store/marks.ts';
import type { Services } from './session.ts';

const MARK = 'deliveries';
// GitHub keeps a delivery for three days, and lists one some minutes after it was tried.
const KEPT_MS = 3 * 24 * 3600 * 1000;
const OVERLAP_MS = 3600 * 1000;
// One that keeps failing, as with a wrong secret, is not asked for for ever.
const MAX_TRIES = 4;
const MAX_AT_ONCE = 500;

/** GitHub never sends an event twice by itself, so those that found the app down are asked for again. Returns how many. */
export function recoverDeliveries({
  app,
  database,
  metrics,
}: Pick<Services, 'app' | 'database' | 'metrics'>): Promise<number> {
  return database.withLock(MARK, async () => {
    const now = new Date();
    const since = Math.max(
      ((await readMark(database.db, MARK))?.getTime() ?? 0) - OVERLAP_MS,
      now.getTime() - KEPT_MS,
    );
    const octokit = await app.auth();
    const events = new Map<string, { id: number; tries: number; isTaken: boolean }>();
    for await (const { data } of octokit.paginate.iterator(octokit.rest.apps.listWebhookDeliveries, {
      per_page: 100,
    })) {
      const recent = data.filter(({ delivered_at: at }) => Date.parse(at) >= since);
      for (const { guid, id, status_code: status } of recent) {
        const { tries = 0, isTaken = false } = events.get(guid) ?? {};
        events.set(guid, { id, tries: tries + 1, isTaken: isTaken || (status >= 200 && status < 300) });
      }
      if (recent.length < data.length) break;
    }
    const missed = [...events.values()]
      .filter(({ isTaken, tries }) => !isTaken && tries < MAX_TRIES)
      .reverse();
    for (const { id } of missed.slice(0, MAX_AT_ONCE)) {
      await octokit.rest.apps.redeliverWebhookDelivery({ delivery_id: id });
      metrics.redeliveries.inc();
    }
    if (missed.length <= MAX_AT_ONCE) await saveMark(database.db, MARK, now);
    return Math.min(missed.length, MAX_AT_ONCE);
  });
}
