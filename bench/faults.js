import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { program } from 'commander';
import { CLEAN, longFunction, USES_MOMENT, WITH_NO_MOMENT } from '../test/support/samples.js';
import { drained, openRig, until } from './rig.js';

program
  .name('npm run bench:faults --')
  .description(
    'Reviews pull requests while processes are killed, Postgres restarts and GitHub fails, and checks that nothing is lost or said twice.',
  )
  .option('--pulls <number>', 'how many; each gets two pushes and a command', Number, 200)
  .option('--seed <text>', 'decides the faults and their order', '1')
  .option('--embedded', 'one process on the embedded database')
  .parse();
const { pulls: amount, seed, embedded } = program.opts();

let draws = 0;
const random = () => createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
const pick = (items) => items[Math.floor(random() * items.length)];
const WRITES = [
  'checks/create',
  'checks/update',
  'pulls/create-review',
  'issues/create-comment',
  'issues/update-comment',
];
const READS = [
  'repos/get',
  'pulls/get',
  'git/get-tree',
  'graphql',
  'checks/list-for-ref',
  'issues/list-comments',
];
const FAULTS = {
  '5xx before': () => [pick([...WRITES, ...READS]), { status: pick([500, 502, 503, 0]) }],
  '5xx after a write': () => [pick(WRITES), { status: pick([502, 0]), stored: true }],
  '403 limit': () => [
    pick([...WRITES, ...READS]),
    { status: 403, message: 'You have exceeded a secondary rate limit', headers: { 'retry-after': '1' } },
  ],
  '429 limit': () => [pick([...WRITES, ...READS]), { status: 429, headers: { 'retry-after': '1' } }],
};

const rig = await openRig({ embedded, retries: { limit: 12, delaySeconds: 1, silenceSeconds: 8 } });
const { github } = rig;
const roles = embedded ? ['all'] : ['web', 'worker', 'worker'];
const apps = await Promise.all(roles.map((role) => rig.start(role)));
const repositories = [];
for (let i = 0; i < 5; i++) repositories.push(await github.createRepository({ files: WITH_NO_MOMENT }));
await drained(apps[0]);

const counts = {
  kills: 0,
  'Postgres restarts': 0,
  'duplicate deliveries': 0,
  'reordered deliveries': 0,
  crashes: 0,
};
const restarts = roles.map(() => undefined);

/** Kills a process when GitHub is next asked for something, which is to say in the middle of a job. */
function killSoon(at) {
  restarts[at] ??= new Promise((struck) => {
    github.inject(pick([...WRITES, ...READS]), { before: struck });
    setTimeout(struck, 2000);
  }).then(async () => {
    counts.crashes += !apps[at].isAlive();
    counts.kills++;
    await apps[at].kill();
    apps[at] = await rig.start(roles[at], new URL(apps[at].url).port);
    restarts[at] = undefined;
  });
}

/** Does something on GitHub, and returns its deliveries unsent. */
async function quietly(action) {
  const [url, from] = [github.webhookUrl, github.deliveries.length];
  github.webhookUrl = undefined;
  await action();
  github.webhookUrl ??= url;
  return github.deliveries.slice(from);
}

const send = (delivery) => github.deliver(delivery).catch(() => undefined);
const cases = [];
let databaseRestart;
for (let i = 0; i < amount; i++) {
  const repository = pick(repositories);
  const entry = { repository, isFixed: random() < 0.3 };
  cases.push(entry);
  const opened = await quietly(async () => {
    entry.pull = await repository.openPull({
      files: {
        [`dates${i}.js`]: USES_MOMENT,
        [`book${i}.js`]: longFunction('book', 'a, b, c, d, e, f, g, h'),
      },
    });
  });
  const isLate = random() < 0.2;
  counts['reordered deliveries'] += isLate;
  if (!isLate) await send(opened[0]);
  for (const [name, make] of Object.entries(FAULTS))
    if (random() < 0.25) {
      const [operation, fault] = make();
      github.inject(operation, { ...fault, before: () => (counts[name] = (counts[name] ?? 0) + 1) });
    }
  if (i % (embedded ? 10 : 8) === 4) killSoon(Math.floor(random() * roles.length));
  if (!embedded && i === Math.floor(amount / 2))
    databaseRestart = promisify(execFile)('bash', [process.env.TEST_DATABASE_RESTART]).then(
      () => counts['Postgres restarts']++,
    );
  await sleep(300 + random() * 400);

  const later = await quietly(async () => {
    await repository.pushToPull(
      entry.pull,
      entry.isFixed ? { [`dates${i}.js`]: CLEAN } : { [`more${i}.js`]: CLEAN },
    );
    entry.command = await repository.comment(entry.pull, 'contributor', '/patterns why no-moment');
  });
  const repeats = [...opened, ...later].filter(() => random() < 0.2);
  counts['duplicate deliveries'] += repeats.length;
  for (const delivery of [...later, ...(isLate ? opened : []), ...repeats]) await send(delivery);
  if (embedded) await restarts[0];
}

await Promise.all([...restarts, databaseRestart]);
counts.crashes += apps.filter((app) => !app.isAlive()).length;
counts['deliveries refused'] = github.attempts.filter(({ status }) => status !== 200).length;
await until(async () => (await apps.at(-1).recoverDeliveries()) === 0, 120, 'redeliveries');
await drained(apps[0]);

const isOwn =
  (topic) =>
  ({ body }) =>
    body.startsWith(`<!-- patterns:${topic}`);
const faults = cases.flatMap(({ repository, pull, isFixed, command }) => {
  const said = [
    ...pull.reviewComments.map(({ body }) => body.split(' ')[4]),
    ...pull.comments.filter(isOwn('')).map(({ body }) => body.split('\n')[0]),
  ];
  const runs = repository.checksOn(pull.head);
  return Object.entries({
    'wrong or missing verdict': runs.at(-1)?.conclusion !== (isFixed ? 'neutral' : 'failure'),
    'several checks on the last head': runs.length > 1,
    'unfinished check': pull.heads.some((head) =>
      repository.checksOn(head).some(({ status }) => status !== 'completed'),
    ),
    'duplicate comment': new Set(said).size < said.length,
    'missing comment':
      pull.reviewComments.length < (isFixed ? 1 : 2) || !pull.comments.some(isOwn('summary')),
    'unanswered command': !pull.comments.some(isOwn(`reply issue-${command.id} `)),
  }).flatMap(([fault, isSo]) => (isSo ? `${repository.name}#${pull.number}: ${fault}` : []));
});
const reviews = repositories.flatMap(({ checkRuns }) => checkRuns).length;
console.table({
  'pull requests': amount,
  'check runs': reviews,
  ...counts,
  'things lost, repeated or unfinished': faults.length,
});
for (const line of [...faults, ...github.violations]) console.log(line);
if (counts.crashes > 0) console.log(rig.logs.filter((line) => !line.startsWith('{')).join('\n'));
process.exit(faults.length + github.violations.length + counts.crashes > 0 ? 1 : 0);
