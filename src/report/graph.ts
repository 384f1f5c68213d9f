import type { Decision } from '../memory/decision.ts';
import type { Edge } from '../memory/links.ts';
import { clip } from '../source/wording.ts';

/** Every sign becomes Mermaid's own entity, so a label can close no quote, and start no link or directive. */
function label(text: string): string {
  return `"${clip(text, 60).replace(/[^\p{L}\d _.-]/gu, (sign) => `#${sign.codePointAt(0) ?? 32};`)}"`;
}

export function mermaidGraph(decisions: readonly Decision[], edges: readonly Edge[]): string {
  const idOf = (decision: Decision): string => `d${decisions.indexOf(decision)}`;
  return [
    'flowchart LR',
    ...decisions.map(
      (decision) =>
        `  ${idOf(decision)}[${label(`${decision.key} - ${decision.status === 'active' ? '' : `${decision.status} `}${decision.kind}`)}]`,
    ),
    ...edges.map(({ from, relation, to }) => `  ${idOf(from)} -->|${label(relation)}| ${idOf(to)}`),
  ].join('\n');
}
