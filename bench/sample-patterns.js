import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { program } from 'commander';
import { runProgram } from '../src/cli/program.ts';
import { groupBy } from '../src/source/lists.ts';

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
  let output = '';
  const stdout = { write: (text) => (output += text) };
  if (
    (await runProgram(['detect', '--format', 'json'], {
      cwd,
      env: process.env,
      stdout,
      stderr: process.stderr,
    })) !== 0
  )
    process.exit(2);
  return Object.entries(JSON.parse(output).patterns_found).flatMap(([pattern, found]) =>
    found.map((entry) => ({ ...entry, pattern, repository: basename(cwd) })),
  );
}

const all = [];
for (const folder of program.args) all.push(...(await instancesIn(folder)));
const lot = ({ repository, file, lines, pattern }) =>
  createHash('sha256').update([seed, repository, file, lines, pattern].join()).digest('hex');
const shuffled = all
  .map((instance) => ({ ...instance, lot: lot(instance) }))
  .sort((a, b) => a.lot.localeCompare(b.lot));
const inTurns = [...groupBy(shuffled, ({ pattern }) => pattern).values()].flatMap((group) =>
  group.map((instance, turn) => ({ ...instance, turn })),
);

console.log(['pattern', 'type', 'variant', 'repository', 'file', 'lines', 'symbol', 'roles'].join('\t'));
for (const { pattern, type, variant, repository, file, lines, symbol, roles } of inTurns
  .sort((a, b) => a.turn - b.turn)
  .slice(0, size)) {
  const cast = roles.slice(0, 8).map(({ role, name }) => `${role}=${name}`);
  console.log([pattern, type, variant, repository, file, lines, symbol, cast.join(' ')].join('\t'));
}
