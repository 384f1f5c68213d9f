import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { program } from 'commander';
import { readAdrs } from '../src/memory/adr/read-adrs.ts';
import { hasMatcher } from '../src/memory/decision.ts';
import { decode } from '../src/source/decode.ts';
import { nameMatcher } from '../src/source/globs.ts';
import { groupBy } from '../src/source/lists.ts';
import { readLabels } from './score-patterns.js';

program
  .name('npx tsx bench/adrs.js')
  .description('Scores the reading of ADRs, and prints all that each one flags.')
  .argument('<labels>', 'a tab-separated file with the columns repo, path, status and rejected_packages')
  .argument('<folder>', 'a folder with a clone of each repository, under its own name')
  .parse();

const [labelsFile, folder] = program.args;
const STATUSES = { accepted: 'active', none: 'active', rejected: 'active', deprecated: 'superseded' };
const tally = { records: 0, statuses: 0, labelled: 0, found: 0, falseAlarms: 0, problems: 0 };

for (const [repo, labels] of groupBy(readLabels(labelsFile, ['status']), (label) => label.repo)) {
  const { decisions, problems } = readAdrs(
    new Map(labels.map(({ path }) => [path, decode(readFileSync(join(folder, basename(repo), path)))])),
  );
  for (const { file, line, message } of problems) console.log(`${file}:${line}: ${message}`);
  tally.problems += problems.length;

  for (const { path, status, rejected_packages: packages = '' } of labels) {
    const decision = decisions.find(({ source }) => source.path === path);
    const expected = STATUSES[status] ?? status;
    const wanted = packages === '-' ? [] : packages.split(',').filter(Boolean);
    const missed = wanted.filter((name) => !nameMatcher(decision.match.packages ?? [])(name));
    tally.records++;
    tally.statuses += decision.status === expected;
    tally.labelled += wanted.length;
    tally.found += wanted.length - missed.length;
    tally.falseAlarms += packages === '-' && decision.match.packages !== undefined;
    const remarks = [
      decision.status !== expected && `${decision.status}, not ${expected}`,
      missed.length > 0 && `missed ${missed}`,
      hasMatcher(decision.match) &&
        `${decision.status}, rules out ${decision.approach} (chosen: ${decision.instead ?? '-'})`,
    ].filter(Boolean);
    if (remarks.length > 0) console.log(`${basename(path)}: ${remarks.join('; ')}`);
  }
}
console.log(`
Statuses right: ${tally.statuses} of ${tally.records}
Packages found: ${tally.found} of ${tally.labelled}
Flags on records that should have none: ${tally.falseAlarms}
Problems: ${tally.problems}`);
