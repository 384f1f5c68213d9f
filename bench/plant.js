import { basename } from 'node:path';
import { program } from 'commander';
import { filePolicy } from '../src/cli/file-policy.ts';
import { NO_CACHE, remembering } from '../src/facts/load.ts';
import { OFFLINE } from '../src/review/config.ts';
import { reviewChange } from '../src/review/review.ts';
import { signatures } from '../src/rules/signatures.ts';
import { compareSnapshots } from '../src/source/change.ts';
import { gitSnapshots } from '../src/source/git-snapshot.ts';
import { filesIn, snapshotOf } from '../test/support/code.js';

program
  .name('npm run bench:plant --')
  .description("Adds each smell's example to each repository, in memory, and reviews that change.")
  .argument('<repository...>')
  .parse();

function overlay(base, top) {
  return {
    files: new Map([...base.files, ...top.files]),
    read: async (paths) => new Map([...(await base.read(paths)), ...(await top.read(paths))]),
  };
}

for (const folder of program.args) {
  const base = await gitSnapshots(folder)('HEAD');
  const policy = await filePolicy({
    snapshot: base,
    extra: [],
    today: '2026-01-01',
    readExtended: OFFLINE,
    cache: NO_CACHE,
    authorsSince: async () => undefined,
  });
  const indexing = { cache: remembering(NO_CACHE), projects: new WeakMap() };
  const missed = [];
  for (const [id, { examples }] of signatures().smells) {
    const files = Object.entries(filesIn(examples.match[0])).map(([path, text]) => [`planted/${path}`, text]);
    const { findings } = await reviewChange(
      await compareSnapshots(base, overlay(base, snapshotOf(Object.fromEntries(files)))),
      policy,
      indexing,
    );
    if (!findings.some(({ rule }) => rule === id)) missed.push(id);
  }
  const { size } = signatures().smells;
  console.log(
    `${basename(folder)}: ${size - missed.length} of ${size} found. ${missed.map((id) => `Missed ${id}.`).join(' ')}`.trim(),
  );
}
