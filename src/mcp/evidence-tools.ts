import { z } from 'zod';
import { learn } from '../memory/learning.ts';
import { saveEvidence, takeEvidence } from '../store/evidence.ts';
import { lockEntry } from './entries.ts';
import { text, tool } from './tool.ts';
import { MAX_TEXT, writing, save, named } from './writing.ts';
const recordObservation = tool({
  name: 'record_observation',
  description: 'Record evidence for or against an entry. Nothing changes until apply_learning.',
  needs: 'write',
  input: {
    ...named,
    supports: z.boolean().describe('Whether it bears the entry out'),
    note: text(MAX_TEXT).optional(),
  },
  run: ({ key, signal_type: signalType, supports, note = '' }, call) =>
    writing(call, async (scope, actor) => {
      const entry = await lockEntry(scope, { field: 'key', key, signalType });
      await saveEvidence(scope, entry.key, { supports, note, actor });
      return { key: entry.key, supports, certainty: entry.certainty };
    }),
});

const applyLearning = tool({
  name: 'apply_learning',
  description:
    "Move an entry's certainty by the evidence recorded since the last time. It never confirms a proposal or lifts a block.",
  needs: 'write',
  input: named,
  run: ({ key, signal_type: signalType }, call) =>
    writing(call, async (scope, actor) => {
      const entry = await lockEntry(scope, { field: 'key', key, signalType });
      const evidence = await takeEvidence(scope, entry.key);
      const certainty = evidence.reduce(
        (sure, { supports }) => learn(sure, supports ? 'thumbs-up' : 'thumbs-down'),
        entry.certainty,
      );
      if (evidence.length > 0) await save(scope, { ...entry, certainty }, 'observed', actor);
      return { key: entry.key, observations: evidence.length, certainty_before: entry.certainty, certainty };
    }),
});

export const EVIDENCE_TOOLS = [recordObservation, applyLearning];
