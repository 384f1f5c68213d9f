import { basename } from 'node:path';
import { program } from 'commander';
import { groupBy } from '../src/source/lists.ts';
import { runJson, shuffled, writeTable } from './run-json.js';

program
  .name('npm run bench:replay --')
  .description('Replays the history of each repository, and counts the inline comments.')
  .argument('<repository...>', 'folders to run `patterns replay` in')
  .option('--last <number>', 'how many commits of each', '200')
  .option('--head <ref>', 'the newest commit of each', 'HEAD')
  .option('--no-cache', 'parse every blob')
  .option('--sample <file>', 'write a sample of the comments here, as tab-separated rows')
  .option('--size <number>', 'how many to draw', Number, 100)
  .option('--seed <text>', 'the same seed draws the same sample', '1')
  .parse();

const { last, head, cache, sample, size, seed } = program.opts();
const inline = ({ findings }) => findings.filter(({ placement }) => placement === 'inline');
const printRow = (name, ...cells) =>
  console.log(name.padEnd(34) + cells.map((cell) => String(cell).padStart(12)).join(''));

function printFigures(name, reviews, seconds) {
  const comments = reviews.flatMap(inline).length;
  const quiet = reviews.filter((review) => inline(review).length === 0).length;
  const percent = `${((quiet / reviews.length) * 100).toFixed(1)}%`;
  printRow(
    name,
    reviews.length,
    comments,
    (comments / reviews.length).toFixed(3),
    percent,
    seconds?.toFixed(1) ?? '',
  );
}

const all = [];
printRow('', 'commits', 'comments', 'per commit', 'with none', 'seconds');
for (const folder of program.args) {
  const started = performance.now();
  const { reviews } = await runJson(folder, [
    'replay',
    '--last',
    last,
    '--head',
    head,
    ...(cache ? [] : ['--no-cache']),
  ]);
  printFigures(
    `${basename(folder)} ${reviews[0].commit.slice(0, 8)}`,
    reviews,
    (performance.now() - started) / 1000,
  );
  all.push(...reviews.map((review) => ({ ...review, repository: basename(folder) })));
}
printFigures('All', all);

printRow('\n', 'inline', 'other');
for (const [rule, findings] of [
  ...groupBy(
    all.flatMap((review) => review.findings),
    (finding) => finding.rule,
  ),
].sort()) {
  const comments = inline({ findings }).length;
  printRow(rule, comments, findings.length - comments);
}

if (sample) {
  const comments = all.flatMap(({ repository, commit, findings }) =>
    inline({ findings }).map(({ rule, file, line, message, advice = '' }) => [
      rule,
      repository,
      commit.slice(0, 10),
      file,
      line,
      `${message} ${advice}`.trim(),
    ]),
  );
  const rows = shuffled(comments, seed, (row) => row.slice(0, 5)).slice(0, size);
  writeTable(sample, ['rule', 'repository', 'commit', 'file', 'line', 'comment'], rows);
}
