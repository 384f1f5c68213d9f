import { z } from 'zod';
import type { Decision } from '../memory/decision.ts';
import { normalKey } from '../memory/decisions-file.ts';
import { InputError } from '../source/problem.ts';
import { wordsOf } from '../source/wording.ts';
import { findEntry, keyInput, lockEntry, signalInput } from './entries.ts';
import { text, tool } from './tool.ts';
import { writing, save, named } from './writing.ts';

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

export const LINKING_TOOLS = [linkEvents, linkResource];
