import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { program } from 'commander';
import { locate } from '../src/cli/workspace.ts';
import { checkoutCode } from '../src/cli/checkout.ts';
import { cacheFor } from '../src/cli/terminal.ts';
import { introduce } from '../src/refactor/introduce.ts';
import { isWithinReach } from '../src/review/offers.ts';
import { suggestionsIn, survey } from '../src/review/survey.ts';
import { groupBy } from '../src/source/lists.ts';

program
  .name('npm run bench:introduce --')
  .description('Runs `introduce` on each finding that offers it, and has git check each patch.')
  .argument('<repository...>')
  .option('--smell <ids>', 'only these smells', (ids) => ids.split(','))
  .option('--list', 'print each verdict with its reason')
  .option('--save <folder>', 'write each patch there')
  .parse();
const { smell: only, list, save } = program.opts();

function applies(folder, patch) {
  try {
    execFileSync('git', ['apply', '--check', '-'], { cwd: folder, input: patch, stdio: 'pipe' });
    return true;
  } catch {
    return false;
  }
}

const results = [];
for (const folder of program.args) {
  const cache = cacheFor(process, { cache: true });
  const { snapshot, policy } = await checkoutCode(await locate(folder, '.'), { decisions: [] }, cache);
  const surveyed = await survey(snapshot, [...snapshot.files.keys()], policy.config, { cache });
  const smells = suggestionsIn(surveyed, {}, []).map(({ smell }) => smell);
  for (const { rule, file, span, signature } of smells.filter(
    (smell) => isWithinReach(smell) && (only?.includes(smell.rule) ?? true),
  )) {
    const request = { pattern: signature.introduce, scope: { paths: [file], line: span.start }, reason: '' };
    const started = performance.now();
    const { verdict, reason, patch } = await introduce(request, { snapshot, decisions: [], cache });
    const seconds = (performance.now() - started) / 1000;
    results.push({ rule, seconds, outcome: patch && !applies(folder, patch) ? 'does not apply' : verdict });
    if (list)
      console.log(
        [
          rule,
          basename(resolve(folder)),
          `${file}:${span.start}`,
          results.at(-1).outcome,
          seconds.toFixed(1),
          reason,
        ].join('\t'),
      );
    if (save && patch)
      writeFileSync(join(save, `${basename(resolve(folder))}-${rule}-${results.length}.patch`), patch);
  }
}

const tally = (group) =>
  Object.fromEntries(
    [...groupBy(group, ({ outcome }) => outcome)].map(([outcome, { length }]) => [outcome, length]),
  );
console.table(
  Object.fromEntries(
    [...groupBy(results, ({ rule }) => rule)].map(([rule, group]) => [
      rule,
      { findings: group.length, ...tally(group) },
    ]),
  ),
);
const times = results.map(({ seconds }) => seconds).sort((a, b) => a - b);
console.log(`Median ${times[times.length >> 1].toFixed(1)} s, longest ${times.at(-1).toFixed(1)} s.`);
if (results.some(({ outcome }) => outcome === 'does not apply')) process.exitCode = 1;
