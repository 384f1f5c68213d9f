import { z } from 'zod';
import { kindOf, subjectOf } from '../memory/agent-entry.ts';
import { dayOf } from '../memory/dates.ts';
import type { Decision } from '../memory/decision.ts';
import { checkDecision, normalKey } from '../memory/decisions-file.ts';
import { learn } from '../memory/learning.ts';
import { matcherSchema } from '../memory/matcher-schema.ts';
import { InputError } from '../source/problem.ts';
import { sentence, wordsOf } from '../source/wording.ts';
import { storableData } from '../source/yaml-file.ts';
import { decisionsInForce, lockDecision, saveDecisions } from '../store/decisions.ts';
import { saveEvidence, takeEvidence } from '../store/evidence.ts';
import type { RepositoryDb } from '../store/schema.ts';
import {
  entryJson,
  entryWithKey,
  findEntry,
  keyInput,
  lockEntry,
  readMemory,
  signalInput,
  typedKey,
} from './entries.ts';
import { text, tool, type Call } from './tool.ts';

const MAX_TEXT = 10_000;
const MAX_ADDITIONS = 100;
const UNSURE = 0.5;

export const dataInput = z
  .record(z.string().max(200), z.unknown())
  .refine(
    (data) => JSON.stringify(data).length <= 2 * MAX_TEXT,
    `Expected ${2 * MAX_TEXT} characters of JSON at most`,
  );

const metaSchema = z.object({
  revisit_when: text(2000).nullish(),
  date: text(40).nullish(),
  decided_by: text(200).nullish(),
  instead: text(MAX_TEXT).nullish(),
  match: matcherSchema.nullish(),
});

export async function writing<T>(
  call: Call,
  work: (scope: RepositoryDb, actor: string) => Promise<T>,
): Promise<T> {
  const actor = await call.actor();
  return (await call.repository()).withStore('write', (scope) => work(scope, actor));
}

/** Names the argument that a fault in the entry came from. */
function checked(entry: Decision): Decision {
  try {
    return checkDecision(entry);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.message.replace(/^`decided`/, '`meta.date`').replace(/^`revisit_when`/, '`meta.revisit_when`'),
    );
  }
}

async function save(
  scope: RepositoryDb,
  entry: Decision,
  action: 'proposed' | 'changed' | 'observed',
  actor: string,
): Promise<object> {
  if (entry.links.length + entry.resources.length > MAX_ADDITIONS)
    throw new InputError(`\`key\`: \`${entry.key}\` has ${MAX_ADDITIONS} links and resources already.`);
  await saveDecisions(scope, [{ entry: checked(entry), action }], actor);
  return {
    entry: entryJson(entry, await readMemory(scope)),
    next:
      action === 'observed'
        ? undefined
        : `This is a proposal until a person confirms it, with \`/patterns confirm ${entry.key}\`.`,
  };
}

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

const saveEvent = tool({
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

/** What an agent adds to a decision in force waits for a person too. It never replaces what a person put there. */
function adding<T extends { proposed?: boolean }>(
  { status }: Decision,
  list: readonly T[],
  addition: T,
  isSame: (other: T) => boolean,
): T[] {
  if (status === 'proposed') return [...list.filter((other) => !isSame(other)), addition];
  if (list.some((other) => isSame(other) && !other.proposed)) return [...list];
  return [...list.filter((other) => !isSame(other)), { ...addition, proposed: true }];
}

const linkEvents = tool({
  name: 'link_events',
  description: 'Say how one entry bears on another, so that they are recalled together.',
  needs: 'write',
  input: {
    source_key: keyInput,
    source_signal_type: signalInput.optional(),
    target_key: keyInput,
    target_signal_type: signalInput.optional(),
    relationship: text(50)
      .refine((name) => wordsOf(name).length > 0, 'Expected a word')
      .describe('Such as ENABLES, CAUSED_BY or SUPERSEDES'),
    note: text(1000).optional(),
  },
  run: (args, call) =>
    writing(call, async (scope, actor) => {
      const source = await lockEntry(scope, {
        field: 'source_key',
        key: args.source_key,
        signalType: args.source_signal_type,
      });
      const { key: to } = await findEntry(scope, {
        field: 'target_key',
        key: args.target_key,
        signalType: args.target_signal_type,
      });
      if (to === source.key) throw new InputError('`target_key`: an entry cannot be linked to itself.');
      const isSame = (other: Decision['links'][number]): boolean =>
        normalKey(other.to) === normalKey(to) &&
        wordsOf(other.relation).join() === wordsOf(args.relationship).join();
      const links = adding(
        source,
        source.links,
        { to, relation: args.relationship, note: args.note },
        isSame,
      );
      return save(scope, { ...source, links }, 'changed', actor);
    }),
});

const named = { key: keyInput, signal_type: signalInput.optional() };

const linkResource = tool({
  name: 'link_resource',
  description: 'Attach an ADR, an incident or a discussion to an entry.',
  needs: 'write',
  input: {
    ...named,
    resource_type: text(50).optional().describe('Such as adr, incident or doc'),
    resource: z.object({
      name: text(200),
      url: text(2000).optional().describe('A web address, or a path in the repository'),
      note: text(1000).optional(),
    }),
  },
  run: ({ key, signal_type: signalType, resource_type: type, resource: { name, url, note } }, call) =>
    writing(call, async (scope, actor) => {
      const entry = await lockEntry(scope, { field: 'key', key, signalType });
      const isWeb = url !== undefined && /^https?:\/\//i.test(url) && URL.canParse(url);
      const resource: Decision['resources'][number] = {
        name,
        type,
        note,
        ...(isWeb ? { url } : { path: url }),
      };
      const resources = adding(
        entry,
        entry.resources,
        resource,
        (other) => (other.url ?? other.path ?? other.name) === (url ?? name),
      );
      return save(scope, { ...entry, resources }, 'changed', actor);
    }),
});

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

export const SAVING_TOOLS = [saveEvent, linkEvents, linkResource, recordObservation, applyLearning];
