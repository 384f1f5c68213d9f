import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { runProgram } from '../src/cli/program.ts';

/** What a `patterns` command prints as JSON in a folder. Bad input ends the benchmark. */
export async function runJson(cwd, args) {
  let output = '';
  const stdout = { write: (text) => (output += text) };
  const code = await runProgram([...args, '--format', 'json'], {
    cwd,
    env: process.env,
    stdout,
    stderr: process.stderr,
  });
  if (code > 1) process.exit(code);
  return JSON.parse(output);
}

/** In an order that depends on the seed and on each item's own key, and on nothing else. */
export function shuffled(items, seed, keyOf) {
  const lotOf = (item) =>
    createHash('sha256')
      .update([seed, ...keyOf(item)].join())
      .digest('hex');
  return items
    .map((item) => ({ item, lot: lotOf(item) }))
    .sort((a, b) => a.lot.localeCompare(b.lot))
    .map(({ item }) => item);
}

export function writeTable(file, head, rows) {
  writeFileSync(file, [head, ...rows].map((row) => `${row.join('\t')}\n`).join(''));
}
