import type { Decision } from '../../memory/decision.ts';
import { hasPhrase } from '../../memory/phrasing.ts';
import { findConflicts } from '../../memory/ruled-out.ts';
import { modeSignature } from '../../rules/mode-signature.ts';
import { required, signatures } from '../../rules/signatures.ts';
import { workflowSignatures } from '../../rules/workflows.ts';
import { uniqueBy } from '../../source/lists.ts';
import type { Sentence } from '../../source/prose.ts';

export interface ContextSuggestion {
  id: string;
  name: string;
  intent: string;
  relevance: number;
  /** The intent or the domain that brought it up. */
  topic: string;
}

/** Patterns that suit what a text sets out to do. Nothing that the team has rejected is among them. */
export function suggestForContext(
  sentences: readonly Sentence[],
  decisions: readonly Decision[],
): ContextSuggestion[] {
  const { intents, domains, techniques } = modeSignature();
  const fitting = [intents, domains].flatMap(({ relevance, topics }) =>
    Object.entries(topics)
      .filter(([, { words }]) => sentences.some((sentence) => hasPhrase(sentence, words)))
      .flatMap(([topic, { suggests }]) => suggests.map((id) => ({ id, relevance, topic }))),
  );
  const suggestions = uniqueBy(
    fitting.sort((a, b) => b.relevance - a.relevance),
    ({ id }) => id,
  ).map((entry) => {
    const { id } = entry;
    const { name, intent } = required(
      signatures().patterns.get(id) ?? workflowSignatures().get(id) ?? techniques[id],
      id,
    );
    return { ...entry, name, intent };
  });
  // Each is put to the decisions as if someone had proposed it.
  const asProposals = ({ id, name }: ContextSuggestion): Sentence[] =>
    [id, name].map((text) => ['adopt', text.replaceAll(' ', '-'), 'pattern']);
  const active = decisions.filter(({ status }) => status === 'active');
  const against = findConflicts(suggestions.flatMap(asProposals), active).map(({ decision }) => decision);
  const ruledOut = new Set(
    active.flatMap(({ kind, match }) => (kind === 'note' ? [] : (match.patterns ?? []))),
  );
  return suggestions.filter(
    (entry) => !ruledOut.has(entry.id) && findConflicts(asProposals(entry), against).length === 0,
  );
}
