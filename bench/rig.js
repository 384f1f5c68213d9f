import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { StandInGitHub } from '../test/github/stand-in/index.js';

/** A stand-in GitHub, a new database and the built app's processes, all on loopback. They end with the benchmark. */
export async function openRig({ embedded = false, retries } = {}) {
  const server = process.env.TEST_DATABASE_URL;
  if (!embedded && !server)
    throw new Error('Run this through `bash .ci/with-postgres`, which starts a Postgres server.');
  const folder = mkdtempSync(join(tmpdir(), 'pattern-steward-bench-'));
  const github = await new StandInGitHub(folder).start();
  const url = embedded
    ? undefined
    : Object.assign(new URL(server), { pathname: `bench_${randomUUID().replaceAll('-', '')}` }).href;
  async function query(text, values, at = url) {
    const client = new pg.Client(at).on('error', () => undefined);
    await client.connect();
    return client.query(text, values).finally(() => client.end());
  }
  if (url) await query(`create database ${new URL(url).pathname.slice(1)}`, [], server);
  const children = new Set();
  const logs = [];
  process.on('exit', () => {
    for (const child of children) child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });

  /** Starts a process, again and again if its database is not to be had yet. */
  async function start(role, port = 0) {
    const env = {
      ...github.environment,
      ROLE: role,
      HOST: '127.0.0.1',
      PORT: String(port),
      ...(url ? { DATABASE_URL: url } : { DATA_DIR: join(folder, 'data') }),
    };
    for (let tries = 0; tries < 60; tries++) {
      const child = fork(new URL('rig-process.js', import.meta.url), [JSON.stringify(retries ?? null)], {
        env,
        execArgv: [],
        stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      });
      children.add(child);
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (lines) => logs.push(...String(lines).trim().split('\n')));
      const exited = once(child, 'exit').then(() => children.delete(child));
      const [address] = await Promise.race([once(child, 'message'), exited.then(() => [])]);
      if (!address) {
        await sleep(500);
        continue;
      }
      if (role !== 'worker') github.webhookUrl = `${address}/api/github/webhooks`;
      return {
        url: address,
        isAlive: () => children.has(child),
        recoverDeliveries: () => (child.send('recover'), once(child, 'message').then(([amount]) => amount)),
        peakMegabytes: () =>
          Math.round(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1] / 1024),
        kill: () => (child.kill('SIGKILL'), exited),
      };
    }
    throw new Error(`The app did not start: ${logs.slice(-5).join('\n')}`);
  }

  return { github, logs, query, start, folder };
}

export async function until(isDone, seconds, what, pollMs = 100) {
  for (const deadline = Date.now() + seconds * 1000; !(await isDone()); await sleep(pollMs))
    if (Date.now() > deadline) throw new Error(`Gave up after ${seconds} s, waiting for ${what}.`);
}

export function drained(app, seconds = 600) {
  const backlog = async () => (await (await fetch(`${app.url}/readyz`)).json()).backlog;
  return until(async () => (await backlog().catch(() => undefined)) === 0, seconds, 'the queue to empty');
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}
