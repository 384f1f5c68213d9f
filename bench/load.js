import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setPriority } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { program } from 'commander';
import { CLEAN, longFunction, NO_MOMENT, USES_MOMENT, WITH_NO_MOMENT } from '../test/support/samples.js';
import { drained, openRig, percentile, until } from './rig.js';

program
  .name('npm run bench:load --')
  .description('Measures one web process and one worker on a Postgres server, against the stand-in GitHub.')
  .argument('<repository>', 'a clone, whose files the pull requests change')
  .option('--only <parts>', 'any of latency, decisions, large, burst', (parts) => parts.split(','), [
    'latency',
    'decisions',
    'large',
    'burst',
  ])
  .option('--rate <number>', 'deliveries a second in the burst', Number, 100)
  .parse();
const { only, rate } = program.opts();

const rig = await openRig();
const { github } = rig;
const [web, worker] = await Promise.all([rig.start('web'), rig.start('worker')]);
const round = (ms) => Math.round(ms);

const cloneWith = (files) => github.createRepository({ cloneOf: program.args[0], mainAt: 'HEAD', files });
const repository = only.some((part) => part !== 'burst') && (await cloneWith(WITH_NO_MOMENT));
await drained(web);
const sources = repository
  ? repository.git
      .tree('main', true)
      .filter(({ path, size }) => /\.(ts|tsx|js)$/.test(path) && size < 1e6 && !/test|spec/.test(path))
  : [];
const texts = repository ? repository.git.blobs(sources.map(({ sha }) => sha)) : undefined;
let serial = 0;
const edited = (files) =>
  Object.fromEntries(
    files.map(({ path, sha }) => [
      path,
      `${texts.get(sha)}\nexport const added${++serial} = () => ${serial};\n`,
    ]),
  );
const spread = (amount, offset) =>
  Array.from({ length: amount }, (_, at) => sources[(offset + at * 31) % sources.length]);

/** From the webhook to the completed check, without the time that the stand-in itself took. */
async function timed(action, where = repository) {
  const url = github.webhookUrl;
  github.webhookUrl = undefined;
  const pull = await action();
  github.webhookUrl = url;
  // Making a large commit blocks this process, which has yet to notice the connections that closed meanwhile.
  await sleep(20);
  const [calls, blobs, busy, started] = [
    github.calls.length,
    github.blobsServed.length,
    github.busyMs,
    performance.now(),
  ];
  await github.deliver(github.deliveries.at(-1));
  await until(() => where.checkOn(pull.head)?.status === 'completed', 600, 'the check', 5);
  const ms = performance.now() - started - (github.busyMs - busy);
  await drained(web);
  return { pull, ms, calls: github.calls.length - calls, blobs: github.blobsServed.length - blobs };
}

/** It changes 20 files and breaks a decision, so that it gets a review and a summary. */
const pullRequest = (nth, where = repository) =>
  timed(
    () => where.openPull({ files: { ...edited(spread(19, nth * 7)), [`dates${++serial}.js`]: USES_MOMENT } }),
    where,
  );

const summary = (results) => ({
  'median ms': round(
    percentile(
      results.map(({ ms }) => ms),
      0.5,
    ),
  ),
  'p95 ms': round(
    percentile(
      results.map(({ ms }) => ms),
      0.95,
    ),
  ),
  'most calls': Math.max(...results.map(({ calls }) => calls)),
  'most blobs read': Math.max(...results.map(({ blobs }) => blobs)),
});

if (only.includes('latency')) {
  const first = [];
  for (let nth = 0; nth < 20; nth++) first.push(await pullRequest(nth));
  const second = [];
  for (const { pull } of first.slice(0, 5))
    second.push(
      await timed(
        async () => (
          await repository.pushToPull(pull, { [`more${++serial}.js`]: `${CLEAN}// ${serial}\n` }),
          pull
        ),
      ),
    );
  console.table({ '20 files': summary(first), 'second push of 1 file': summary(second) });
}

if (only.includes('decisions')) {
  const many = Array.from(
    { length: 10_000 },
    (_, n) =>
      `  - { key: no-${n}, why: Slow., revisit_when: team > ${n}, match: { packages: [pkg-${n}] } }\n`,
  );
  const crowded = await cloneWith({ '.github/decisions.yml': NO_MOMENT + many.join('') });
  await drained(web);
  const [without, within] = [[], []];
  // In turn and on the same files, since the machine's speed drifts by more than the difference.
  for (let nth = 20; nth < 50; nth++) {
    without.push(await pullRequest(nth));
    within.push(await pullRequest(nth, crowded));
  }
  const [{ count }] = (
    await rig.query('select count(*) from decisions where repository_id = $1', [crowded.id])
  ).rows;
  console.table({ 'a few decisions': summary(without), [`${count} decisions`]: summary(within) });
}

if (only.includes('large')) {
  const copies = Array.from({ length: 3499 }, (_, at) => ({
    ...sources[at % sources.length],
    path: `copy${Math.floor(at / sources.length)}/${sources[at % sources.length].path}`,
  }));
  const files = { ...edited(copies), 'zzz/dates.js': USES_MOMENT };
  const { pull, ms, calls } = await timed(() => repository.openPull({ files }));
  const { conclusion, output } = repository.checkOn(pull.head);
  const megabytes = Object.values(files).reduce((sum, { length }) => sum + length, 0) / 1e6;
  console.table({
    '3,500 files': {
      'source MB': round(megabytes),
      seconds: round(ms / 1000),
      calls,
      'peak MB': worker.peakMegabytes(),
      conclusion,
      'last file seen': output.summary.includes('zzz/dates.js'),
    },
  });
}

if (only.includes('burst')) {
  const repositories = [];
  for (let i = 0; i < 50; i++) repositories.push(await github.createRepository({ files: WITH_NO_MOMENT }));
  await drained(web);
  const [url, from] = [github.webhookUrl, github.deliveries.length];
  github.webhookUrl = undefined;
  for (const each of repositories)
    for (let i = 0; i < 4; i++) {
      const pull = await each.openPull({
        files: { 'dates.js': USES_MOMENT, 'book.js': longFunction(`book${i}`) },
      });
      for (let push = 0; push < 4; push++) await each.pushToPull(pull, { [`more${push}.js`]: CLEAN });
    }
  const deliveries = github.deliveries.slice(from);
  const requests = deliveries.map((_, at) =>
    github.requestFor(deliveries[(at * 5 + Math.floor((at * 5) / deliveries.length)) % deliveries.length]),
  );
  const sender = fork(new URL('burst-sender.js', import.meta.url), { execArgv: [] });
  // GitHub's work would not be done on the app's machine, so the stand-in and its git calls go last for the CPU.
  setPriority(19);
  const started = performance.now();
  sender.send({ url, requests, perSecond: rate });
  const [answers] = await once(sender, 'message');
  await drained(web);
  const pulls = repositories.flatMap((each) => each.pulls.map((pull) => each.checksOn(pull.head)));
  const times = answers.map(({ ms }) => ms);
  console.table({
    'deliveries accepted': answers.filter(({ status }) => status === 200).length,
    'median ms': round(percentile(times, 0.5)),
    'p99 ms': round(percentile(times, 0.99)),
    'pull requests': pulls.length,
    'with one completed check': pulls.filter((runs) => runs.length === 1 && runs[0].conclusion === 'failure')
      .length,
    'seconds until all were done': round((performance.now() - started) / 1000),
  });
}
if (rig.logs.length > 0) console.log(rig.logs.slice(0, 10).join('\n'));
process.exit();
