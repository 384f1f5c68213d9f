import { z } from 'zod';
import { kindOf, subjectOf } from '../memory/agent-entry.ts';
import { dayOf } from '../memory/dates.ts';
import type { Decision } from '../memory/decision.ts';
import { matcherSchema } from '../memory/matcher-schema.ts';
import { InputError } from '../source/problem.ts';
import { sentence } from '../source/wording.ts';
import { storableData } from '../source/yaml-file.ts';
import { decisionsInForce, lockDecision } from '../store/decisions.ts';
import type { RepositoryDb } from '../store/schema.ts';
import { entryWithKey, keyInput, signalInput, typedKey } from './entries.ts';
import { text, tool } from './tool.ts';
import { MAX_TEXT, dataInput, writing, save } from './writing.ts';

const UNSURE = 0.5;
const metaSchema = z.object({
  revisit_when: text(2000).nullish(),
  date: text(40).nullish(),
  decided_by: text(200).nullish(),
  instead: text(MAX_TEXT).nullish(),
  match: matcherSchema.nullish(),
});

/** The key to save under, and the agent's own earlier proposal there, if any. */
async function claimKey(
  scope: RepositoryDb,
  wanted: string,
  signalType: string,
): Promise<[string, Decision?]> {
  const all = await decisionsInForce(scope);
  const holder = entryWithKey(all, wanted);
  const isOtherType =
    holder?.signal_type !== undefined && holder.signal_type.toLowerCase() !== signalType.toLowerCase();
  const key = isOtherType ? typedKey(wanted, signalType) : wanted;
  const known = entryWithKey(all, key);
  if (!known) return [key];
  const earlier = (await lockDecision(scope, known.key)) ?? known;
  if (earlier.status === 'proposed' && earlier.source.type === 'agent') return [earlier.key, earlier];
  const state = {
    active: 'is in force',
    proposed: 'has been proposed from other evidence',
    retired: 'was retired by a person',
    superseded: 'is superseded',
  };
  throw new InputError(
    `\`key\`: \`${earlier.key}\` ${state[earlier.status]}, and an agent cannot replace it. Save under another key and link the two, or use \`record_observation\`.`,
  );
}

export const saveEvent = tool({
  name: 'save_event',
  description:
    'Save a rejected approach, a constraint, a failure, a convention or a note. It is a proposal until a person confirms it.',
  needs: 'write',
  input: {
    key: keyInput.describe('A short name, such as no-graphql'),
    signal_type: signalInput,
    value: z
      .union([text(MAX_TEXT), z.number(), z.boolean(), dataInput])
      .describe('What it is, such as "Rejected GraphQL"'),
    certainty: z.number().min(0).max(1).optional(),
    gloss: text(MAX_TEXT).optional().describe('Why, in a sentence or two'),
    meta: dataInput
      .optional()
      .describe('revisit_when, date, decided_by, instead, match (as in decisions.yml), and anything else'),
  },
  run: (args, call) =>
    writing(call, async (scope, actor) => {
      const meta = storableData(args.meta ?? {});
      const { data: known, error } = metaSchema.safeParse(meta);
      if (error)
        throw new InputError(
          error.issues.map(({ path, message }) => `\`meta.${path.join('.')}\`: ${message}`).join('\n'),
        );
      const value = typeof args.value === 'string' ? args.value : JSON.stringify(storableData(args.value));
      const said = { key: args.key, signalType: args.signal_type, value, gloss: args.gloss, meta };
      const subject = subjectOf(said);
      const [key, earlier] = await claimKey(scope, args.key, args.signal_type);
      const entry: Decision = {
        ...{
          key,
          kind: kindOf(said),
          status: 'proposed',
          enforce: 'note',
          certainty: args.certainty ?? UNSURE,
        },
        why:
          args.gloss === undefined || args.gloss.includes(value)
            ? (args.gloss ?? value)
            : `${sentence(value)} ${args.gloss}`,
        ...{
          approach: subject.approach,
          match: known.match ?? subject.match,
          instead: known.instead ?? undefined,
        },
        decided: known.date?.replace(/T.*/, '') ?? dayOf(new Date()),
        ...{ decided_by: known.decided_by ?? undefined, revisit_when: known.revisit_when ?? undefined },
        ...{ links: earlier?.links ?? [], resources: earlier?.resources ?? [] },
        ...{ source: { type: 'agent', path: actor }, signal_type: args.signal_type, meta },
      };
      return save(scope, entry, earlier ? 'changed' : 'proposed', actor);
    }),
});
