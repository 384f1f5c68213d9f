import { basename, resolve } from 'node:path';
import { program } from 'commander';
import { mineRepository } from '../src/memory/mining/local.ts';
import { git } from '../src/source/git.ts';
import { shuffled, writeTable } from './run-json.js';

program
  .name('npx tsx bench/mining.js')
  .description('Mines the history of each repository, and counts the proposals.')
  .argument('<repository...>', 'folders to mine')
  .option('--head <ref>', 'the newest commit of each', 'HEAD')
  .option('--sample <file>', 'write a sample of the proposals here, as tab-separated rows')
  .option('--size <number>', 'how many to draw', Number, 100)
  .option('--seed <text>', 'the same seed draws the same sample', '1')
  .parse();

const { head, sample, size, seed } = program.opts();
const printRow = (name, ...cells) =>
  console.log(name.padEnd(34) + cells.map((cell) => String(cell).padStart(12)).join(''));

const all = [];
printRow('', 'commits', 'proposals', 'seconds');
for (const folder of program.args) {
  const repository = basename(resolve(folder));
  const commits = Number(await git(folder, ['rev-list', '--first-parent', '--count', head, '--']));
  const started = performance.now();
  const proposals = await mineRepository(folder, head);
  printRow(repository, commits, proposals.length, ((performance.now() - started) / 1000).toFixed(1));
  all.push(
    ...proposals.map(({ source, key, kind, match, why }) => [
      repository,
      source.path.slice(0, 10),
      key,
      kind,
      match.packages?.join(' ') ?? '',
      why.replace(/\s/g, ' '),
    ]),
  );
}

if (sample) {
  const rows = shuffled(all, seed, (row) => row.slice(0, 3)).slice(0, size);
  writeTable(sample, ['repository', 'commit', 'key', 'kind', 'packages', 'why'], rows);
}
