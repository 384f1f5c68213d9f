import type { Snapshot } from '../../source/snapshot.ts';
import { settleMode, type ModeState, type Overrides, type Signal } from './mode.ts';
import { recallConflicts, type Memory, type Recalled } from './recall.ts';
import { passagesOf, type Story } from './story.ts';

export interface IssueGuidance {
  state: ModeState;
  conflicts: Recalled[];
}

/** Every issue looks ahead, but only one that proposes what a decision rules out has anything to be told. */
export async function guideIssue(
  story: Story,
  branch: Snapshot,
  memory: Memory,
  overrides: Overrides,
): Promise<IssueGuidance> {
  const conflicts = recallConflicts(
    (await passagesOf(story, branch)).map(({ sentence }) => sentence),
    memory,
  );
  const signals: Signal[] = [
    { mode: 'prospective', strength: 'medium', signal: 'it is an issue' },
    ...conflicts.map(({ decision }): Signal => ({
      mode: 'prospective',
      strength: 'strong',
      signal: `it proposes what \`${decision.key}\` rules out`,
    })),
  ];
  const state = settleMode('prospective', signals, overrides);
  return { state, conflicts: state.isActive ? conflicts : [] };
}
