import { revisitStatus, type Decision } from '../../memory/decision.ts';
import { rankByWords } from '../../memory/relevance.ts';
import type { RevisitStatus } from '../../memory/revisit/evaluate.ts';
import { findConflicts } from '../../memory/ruled-out.ts';
import type { Sentence } from '../../source/prose.ts';
import type { Policy } from '../policy.ts';

const MAX_RELATED = 3;
// One word in common is chance.
const MIN_SHARED_WORDS = 2;

export type Memory = Pick<Policy, 'decisions' | 'facts' | 'today'>;

/** A decision that is brought up for what a text says. */
export interface Recalled {
  decision: Decision;
  revisit?: RevisitStatus;
  /** The words that ask for what it rules out. */
  words?: string;
}

function inForce({ decisions }: Memory): Decision[] {
  return decisions.filter(({ status }) => status === 'active');
}

/** The decisions in force that rule out something that these sentences propose. */
export function recallConflicts(sentences: readonly Sentence[], memory: Memory): Recalled[] {
  return findConflicts(sentences, inForce(memory)).map((conflict) => ({
    ...conflict,
    revisit: revisitStatus(conflict.decision, memory.facts, memory.today),
  }));
}

/** Decisions, conventions and failures that are about the same things. */
export function recallRelated(
  sentences: readonly Sentence[],
  memory: Memory,
  isKnown: (decision: Decision) => boolean,
): Recalled[] {
  return rankByWords(sentences.flat().join(' '), inForce(memory))
    .filter(({ decision, shared }) => shared >= MIN_SHARED_WORDS && !isKnown(decision))
    .slice(0, MAX_RELATED)
    .map(({ decision }) => ({ decision, revisit: revisitStatus(decision, memory.facts, memory.today) }));
}
