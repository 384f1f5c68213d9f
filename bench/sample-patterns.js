import { basename } from 'node:path';
import { program } from 'commander';
import { groupBy } from '../src/source/lists.ts';
import { runJson, shuffled } from './run-json.js';

program
  .name('npm run bench:sample --')
  .description(
    'Draws reported pattern instances for reading, taking one of each pattern in turn. Prints tab-separated rows.',
  )
  .argument('<repository...>', 'folders to run `patterns detect` in')
  .option('--size <number>', 'how many to draw', Number, 100)
  .option('--seed <text>', 'the same seed draws the same sample', '1')
  .parse();

const { size, seed } = program.opts();

async function instancesIn(cwd) {
  return Object.entries((await runJson(cwd, ['detect'])).patterns_found).flatMap(([pattern, found]) =>
    found.map((entry) => ({ ...entry, pattern, repository: basename(cwd) })),
  );
}

const all = [];
for (const folder of program.args) all.push(...(await instancesIn(folder)));
const drawn = shuffled(all, seed, ({ repository, file, lines, pattern }) => [
  repository,
  file,
  lines,
  pattern,
]);
const inTurns = [...groupBy(drawn, ({ pattern }) => pattern).values()].flatMap((group) =>
  group.map((instance, turn) => ({ ...instance, turn })),
);

console.log(['pattern', 'type', 'variant', 'repository', 'file', 'lines', 'symbol', 'roles'].join('\t'));
for (const { pattern, type, variant, repository, file, lines, symbol, roles } of inTurns
  .sort((a, b) => a.turn - b.turn)
  .slice(0, size)) {
  const cast = roles.slice(0, 8).map(({ role, name }) => `${role}=${name}`);
  console.log([pattern, type, variant, repository, file, lines, symbol, cast.join(' ')].join('\t'));
}
