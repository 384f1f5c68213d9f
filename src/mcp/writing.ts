import { z } from 'zod';
import type { Decision } from '../memory/decision.ts';
import { checkDecision } from '../memory/decisions-file.ts';
import { InputError } from '../source/problem.ts';
import { saveDecisions } from '../store/decisions.ts';
import type { RepositoryDb } from '../store/schema.ts';
import { entryJson, keyInput, readMemory, signalInput } from './entries.ts';
import type { Call } from './tool.ts';

export const MAX_TEXT = 10_000;
const MAX_ADDITIONS = 100;

export const dataInput = z
  .record(z.string().max(200), z.unknown())
  .refine(
    (data) => JSON.stringify(data).length <= 2 * MAX_TEXT,
    `Expected ${2 * MAX_TEXT} characters of JSON at most`,
  );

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

export async function save(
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

export const named = { key: keyInput, signal_type: signalInput.optional() };
