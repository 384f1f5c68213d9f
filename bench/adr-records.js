import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { program } from 'commander';
import { readAdrs } from '../src/memory/records/read-adrs.ts';
import { decode } from '../src/source/decode.ts';
import { nameMatcher } from '../src/source/globs.ts';
import { groupBy } from '../src/source/lists.ts';
import { readLabels } from './score-patterns.js';

program
  .name('npm run bench:adrs --')
  .description('Scores the reading of ADRs, and prints all that each is taken to rule out.')
  .argument('<labels>', 'a tab-separated file with the columns repo, path, status and rejected_packages')
  .argument('<folder>', 'a folder with a clone of each repository, under its own name')
  .parse();

const [labelsFile, folder] = program.args;
const STATUSES = { accepted: 'active', none: 'active', rejected: 'active', deprecated: 'superseded' };
const results = [...groupBy(readLabels(labelsFile, ['status']), ({ repo }) => repo)].flatMap(
  ([repo, labels]) => {
    const { decisions, problems } = readAdrs(
      new Map(labels.map(({ path }) => [path, decode(readFileSync(join(folder, basename(repo), path)))])),
    );
    for (const { file, message } of problems) console.log(`${file}: ${message}`);
    return labels.map((label) => ({
      ...label,
      decision: decisions.find(({ source }) => source.path === label.path),
    }));
  },
);

const tally = { statuses: 0, labelled: 0, found: 0, falseAlarms: 0 };
for (const { path, status, rejected_packages: packages = '', decision } of results) {
  const wanted = packages === '-' ? [] : packages.split(',').filter(Boolean);
  const missed = wanted.filter((name) => !nameMatcher(decision.match.packages ?? [])(name));
  const isRight = decision.status === (STATUSES[status] ?? status);
  tally.statuses += isRight;
  tally.labelled += wanted.length;
  tally.found += wanted.length - missed.length;
  tally.falseAlarms += packages === '-' && decision.match.packages !== undefined;
  const remarks = [
    !isRight && `${decision.status}, not ${status}`,
    missed.length > 0 && `missed ${missed}`,
    decision.approach && `rules out ${decision.approach}`,
  ];
  if (remarks.some(Boolean)) console.log(`${basename(path)}: ${remarks.filter(Boolean).join('; ')}`);
}
console.log(
  `\nStatuses right: ${tally.statuses} of ${results.length}. Packages found: ${tally.found} of ${tally.labelled}. Flags on records that have none: ${tally.falseAlarms}.`,
);
