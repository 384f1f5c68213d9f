import { program } from 'commander';
import { detectIn, readLabels, score, wrongIn } from './score-patterns.js';

program
  .name('npm run bench:patterns --')
  .argument('<labels>', 'a tab-separated file with the columns repo, path and pattern')
  .argument('<folder>', 'a folder with a clone of each repository, under its own name')
  .option('--repo <text>', 'only the repositories whose name holds this', '')
  .option('--faults', 'list each example that is missed or misnamed')
  .parse();

const [labelsFile, folder] = program.args;
const { repo, faults } = program.opts();
const labels = readLabels(labelsFile).filter((label) => label.repo.includes(repo));
const percent = (share) => (Number.isNaN(share) ? '-' : `${(share * 100).toFixed(1)}%`).padStart(10);

function printRow(name, { examples, right, wrong, recall, precision }) {
  console.log(
    `${name.padEnd(52)}${[examples, right, wrong].map((n) => String(n).padStart(9)).join('')}${percent(recall)}${percent(precision)}`,
  );
}

for (const isRenamed of [false, true]) {
  const results = [];
  for (const label of labels) results.push({ ...label, ...(await detectIn(folder, label, isRenamed)) });

  console.log(
    `\n${(isRenamed ? 'With the pattern words renamed' : 'As written').padEnd(52)} examples    right    wrong    recall precision`,
  );
  for (const id of [...new Set(results.flatMap(({ pattern, found }) => [pattern, ...found]))].sort())
    printRow(id, score(results, id));
  for (const name of new Set(results.map((result) => result.repo))) {
    const own = results.filter((result) => result.repo === name);
    printRow(`${name} ${own[0].commit?.slice(0, 8) ?? ''}`, score(own));
  }
  printRow('All', score(results));
  for (const result of results) {
    const isFaulty = !result.found.includes(result.pattern) || wrongIn(result).length > 0;
    if (faults && isFaulty)
      console.log(`  ${result.path}: ${result.pattern}, found ${result.found.join(', ') || 'nothing'}`);
    for (const { file, reason } of result.skipped)
      console.log(`  ${result.path}: skipped ${file}, ${reason}`);
  }
}
