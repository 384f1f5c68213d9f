import type { Attempt } from './request.ts';

export class Refusal extends Error {
  readonly details: Pick<Attempt, 'verdict' | 'better' | 'needsCallers'>;

  constructor(reason: string, details: Refusal['details']) {
    super(reason);
    this.details = details;
  }
}

export function unsafe(reason: string): never {
  throw new Refusal(reason, { verdict: 'plan' });
}

export function needless(reason: string): never {
  throw new Refusal(reason, { verdict: 'over-engineering' });
}

export function prefer(better: string, reason: string): never {
  throw new Refusal(reason, { verdict: 'better-pattern', better });
}
