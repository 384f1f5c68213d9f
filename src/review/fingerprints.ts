import { digest } from '../source/digest.ts';
import type { Identity } from './pairing.ts';

export interface Prints {
  fingerprint: string;
  aliases: string[];
}

/** Findings that agree in all else, such as two switches on one tag, are told apart by their order. */
export function fingerprinter(): (identity: Identity) => Prints {
  const seen = new Map<string, number>();
  return ({ rule, path, symbol, evidence, traits }) => {
    const key = digest(rule, path.normalize(), symbol, evidence);
    const earlier = seen.get(key) ?? 0;
    seen.set(key, earlier + 1);
    return {
      fingerprint: earlier === 0 ? key : digest(key, earlier),
      aliases: [digest(rule, symbol, evidence), digest(rule, traits)],
    };
  };
}

/** One decision is one finding, however many places break it. */
export function decisionPrints(key: string): Prints {
  return { fingerprint: digest('decision', key.toLowerCase()), aliases: [] };
}
