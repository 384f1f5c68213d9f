import { setTimeout as sleep } from 'node:timers/promises';

/** Spaces out each installation's comments within one process, as GitHub asks. */
export function pacer(
  gapMs: number,
  now = Date.now,
  wait: (ms: number) => Promise<unknown> = sleep,
): (installationId: number) => Promise<void> {
  const nextTurns = new Map<number, number>();
  return async (installationId) => {
    for (const [id, turn] of nextTurns) if (turn <= now()) nextTurns.delete(id);
    const turn = nextTurns.get(installationId) ?? now();
    nextTurns.set(installationId, turn + gapMs);
    if (turn > now()) await wait(turn - now());
  };
}
