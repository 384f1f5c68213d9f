import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseArguments } from '../src/commands/arguments.ts';
import { parseFact } from '../src/commands/fact.ts';
import { findCommands } from '../src/commands/find-commands.ts';
import { readDecision } from '../src/commands/record-verbs.ts';
import { readAdrs } from '../src/memory/adr/read-adrs.ts';
import { parseDecisions } from '../src/memory/decisions-file.ts';
import { parseCondition } from '../src/memory/revisit/parse.ts';
import { OFFLINE, parseConfig } from '../src/review/config.ts';
import { changeOfDiff } from '../src/source/apply-diff.ts';
import { addedLinesOfPatch } from '../src/source/diff.ts';
import { InputError } from '../src/source/problem.ts';
import { EMPTY_SNAPSHOT } from '../src/source/snapshot.ts';
import { SEEDED } from './support/code.js';

const COMMON = ['\n', '\r\n', ' ', ' ', '"', '`', ':', '-', '1', 'a', 'constructor', '__proto__'];
const YAML = [': ', '\n  ', '\n- ', '[', ']', '{', '}', '&a ', '*a', '<<', '!!set ', 'null', '? '];
const isProblemOrValue = ({ value, problems }) =>
  problems
    ? problems.length > 0 && problems.every(({ line, message }) => line >= 1 && message)
    : value !== undefined;

it.each([
  [
    'command',
    ['/patterns ', '```', '> ', '--scope', '=', '“'],
    (text) =>
      findCommands(text).every((command) => Array.isArray(parseArguments(command, { scope: 'value' }).words)),
  ],
  [
    'statement',
    [' because ', ' instead ', ' revisit when ', ' --packages ', ' --text ', ',', '*', '('],
    (text) => readDecision('rejection', text).why !== '',
  ],
  ['fact', ['team', '=', ' is ', '10k'], (text) => parseFact(text).value !== ''],
  [
    'condition',
    ['team', '>', ' AND ', ' or ', 'NOT ', '(', ')', 'after ', '2027-13', 'in 6 months'],
    (text) => parseCondition(text) !== undefined,
  ],
  [
    'ADR',
    ['# ', '---\n', 'status: ', '## Decision\n', 'Do not use ', '| ', 'match: '],
    (text) => readAdrs(new Map([['docs/adr/0001-a.md', text]])).decisions.length <= 1,
  ],
  [
    'patch',
    ['@@ -1,2 +3,4 @@', '\n+', '\n-', '\n '],
    (text) => [...addedLinesOfPatch(text)].every(Number.isInteger),
  ],
  [
    'diff',
    [
      'diff --git a/a b/a\n',
      '--- a/a\n',
      '+++ b/b\n',
      '--- /dev/null\n',
      '@@ -1 +1 @@\n',
      '-a\n',
      '+b\n',
      '\\ No newline\n',
    ],
    async (text) => Array.isArray((await changeOfDiff(EMPTY_SNAPSHOT, text)).change.files),
  ],
  [
    'config',
    [...YAML, 'rules', 'modes', 'alert', 'ignore', 'signatures', '_extends'],
    async (text) => isProblemOrValue(await parseConfig('a.yml', text, OFFLINE)),
  ],
  [
    'decisions file',
    [...YAML, 'decisions', 'key', 'why', 'match', 'meta', 'revisit_when'],
    (text) => isProblemOrValue(parseDecisions('a.yml', text)),
  ],
])('the %s parser answers any input with a result or a clear error', async (_name, tokens, holds) => {
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...tokens) },
    { weight: 3, arbitrary: fc.constantFrom(...COMMON) },
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 25, size: 'max' }), async (pieces) => {
      try {
        return await holds(pieces.join(''));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return error.message !== '';
      }
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

it.each(['modes: { alert: constructor }', 'modes: { alert: { toString: 1 } }'])(
  'the config parser refuses %s',
  async (text) => {
    expect((await parseConfig('a.yml', text, OFFLINE)).problems).toHaveLength(1);
  },
);
