import { basename, resolve } from 'node:path';
import { program } from 'commander';
import { filePolicy } from '../src/cli/file-policy.ts';
import { NO_CACHE } from '../src/facts/load.ts';
import { mineRepository } from '../src/memory/mining/local.ts';
import { OFFLINE } from '../src/review/config.ts';
import { guideIssue } from '../src/review/modes/issue-guidance.ts';
import { reviewChange } from '../src/review/review.ts';
import { compareSnapshots } from '../src/source/change.ts';
import { git } from '../src/source/git.ts';
import { gitSnapshots } from '../src/source/git-snapshot.ts';

program
  .name('npm run bench:guidance --')
  .description(
    'Takes commit messages as titles and bodies, and counts those that would be answered with a comment.',
  )
  .argument('<repository...>')
  .option('--last <number>', 'how many commits', Number, 500)
  .option('--list', 'print each message that is answered')
  .parse();
const { last, list } = program.opts();

const rows = {};
for (const folder of program.args) {
  const snapshot = await gitSnapshots(folder)('HEAD');
  // As if the team had confirmed all that its history suggests.
  const extra = (await mineRepository(folder, 'HEAD')).map((decision) => ({ ...decision, status: 'active' }));
  const policy = await filePolicy({
    snapshot,
    extra,
    today: '2026-01-01',
    readExtended: OFFLINE,
    cache: NO_CACHE,
    authorsSince: async () => undefined,
  });
  const change = await compareSnapshots(snapshot, snapshot);
  const messages = (await git(folder, ['log', '-z', `-${last}`, '--format=%B']))
    .toString()
    .split('\0')
    .filter(Boolean);
  const row = {
    messages: messages.length,
    decisions: policy.decisions.length,
    'a mode fires': 0,
    'pull request': 0,
    issue: 0,
    either: 0,
  };
  for (const message of messages) {
    const [title, ...lines] = message.split('\n');
    const story = { title, body: lines.join('\n') };
    const { guidance } = await reviewChange(change, policy, { cache: NO_CACHE, story });
    // With no code to hold it against, a claimed pattern is counted as answered.
    const inPull = guidance.isWorthPosting || guidance.citations.some(({ isClaim }) => isClaim);
    const inIssue = (await guideIssue(story, snapshot, policy, {})).conflicts.length > 0;
    row['a mode fires'] += guidance.modes.some(({ isActive }) => isActive);
    row['pull request'] += inPull;
    row.issue += inIssue;
    row.either += inPull || inIssue;
    if (list && (inPull || inIssue))
      console.log(
        title,
        guidance.modes.flatMap(({ strongest }) => strongest?.signal ?? []),
      );
  }
  rows[basename(resolve(folder))] = {
    ...row,
    share: `${((row.either / messages.length) * 100).toFixed(1)}%`,
  };
}
console.table(rows);
