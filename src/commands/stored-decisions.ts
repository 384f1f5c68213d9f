import { isLive, revisitStatus, type Decision } from '../memory/decision.ts';
import { checkDecision, lookupKey, normalKey } from '../memory/decisions-file.ts';
import { decisionItem } from '../report/decisions.ts';
import { paragraph, type Block, type Line } from '../report/document.ts';
import { InputError } from '../source/problem.ts';
import { unknownName } from '../source/wording.ts';
import { listDecisions, saveDecisions, type DecisionEdit } from '../store/decisions.ts';
import { unquote } from './arguments.ts';
import type { CommandContext, Outcome } from './verb.ts';

export function withKey(decisions: readonly Decision[], key: string): Decision | undefined {
  return decisions.find((decision) => normalKey(decision.key) === normalKey(key));
}

/** By its key, or by the name that people know a record by, such as `ADR-12`. */
export async function knownDecision(typed: string, context: CommandContext): Promise<Decision> {
  if (!typed) throw new InputError('Name the decision by its key. `/patterns decisions` lists them.');
  const all = await context.decisions();
  const bare = unquote(typed.replace(/[:,.?]$/, '')).replace(/^\[\[(.*)]]$/, '$1');

  const found =
    withKey(all, typed) ??
    withKey(all, bare) ??
    withKey(all, `no-${bare}`) ??
    all.find(({ key }) => lookupKey(key) === lookupKey(bare));
  if (found) return found;
  throw new InputError(
    unknownName(
      'decision',
      typed,
      all.filter(isLive).map(({ key }) => key),
    ),
  );
}

export async function liveDecision(typed: string, context: CommandContext): Promise<Decision> {
  const found = await knownDecision(typed, context);
  if (!isLive(found)) throw new InputError(`\`${found.key}\` is already ${found.status}.`);
  return found;
}

/** An owner-wide decision is changed where it was made, by an admin. */
export async function checkMayEdit(
  { key, scope }: Decision,
  { store, caller }: CommandContext,
): Promise<void> {
  if (scope !== 'owner') return;
  if (withKey(await listDecisions(store), key)?.scope !== 'owner')
    throw new InputError(
      `\`${key}\` is owner-wide, and can be changed only in the repository where it was made.`,
    );
  if (!(await caller.isAdmin()))
    throw new InputError(`\`${key}\` is owner-wide, so changing it needs an admin. Nothing was changed.`);
}

/** Stores a decision, and shows it as it now stands. */
export async function saving(
  edit: DecisionEdit,
  title: Line,
  context: CommandContext,
  ...remarks: Block[]
): Promise<Outcome> {
  const entry = checkDecision(edit.entry);
  const revisit = revisitStatus(entry, await context.facts([entry]), context.today);
  const { type, path } = entry.source;
  return {
    blocks: [
      paragraph(title),
      { list: isLive(entry) ? [decisionItem(entry, revisit)] : [] },
      ...remarks,
      paragraph(
        (type === 'file' || type === 'adr') &&
          `Make the same change in \`${path}\`: \`patterns review\` reads that file, and an edit to the entry there overrides this.`,
      ),
    ],
    write: (scope) => saveDecisions(scope, [edit], context.actor),
    recheck: 'all',
  };
}
