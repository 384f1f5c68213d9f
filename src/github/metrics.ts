import { Counter, Gauge, Histogram, Registry } from 'prom-client';

export type Metrics = ReturnType<typeof createMetrics>;

/** No label names a repository or a person, since `/metrics` takes no token. */
export function createMetrics(backlog: () => Promise<number>) {
  const registry = new Registry();
  const registers = [registry];
  new Gauge({
    ...{ name: 'patterns_backlog', help: 'Jobs waiting or running, in all processes', registers },
    async collect() {
      this.set(await backlog().catch(() => NaN));
    },
  });
  new Gauge({
    ...{ name: 'process_resident_memory_bytes', help: 'Resident memory', registers },
    collect() {
      this.set(process.memoryUsage.rss());
    },
  });
  return {
    registry,
    webhooks: new Histogram({
      name: 'patterns_webhook_seconds',
      help: 'Time to answer a delivery',
      labelNames: ['status'],
      buckets: [0.01, 0.025, 0.05, 0.1, 0.5, 2, 10],
      registers,
    }),
    jobs: new Histogram({
      name: 'patterns_job_seconds',
      help: 'Time of each attempt at a job',
      labelNames: ['type', 'outcome'],
      buckets: [0.5, 1, 2, 5, 15, 60, 600],
      registers,
    }),
    abandoned: new Counter({
      name: 'patterns_jobs_abandoned_total',
      help: 'Jobs whose retries ran out',
      labelNames: ['type'],
      registers,
    }),
    githubCalls: new Counter({
      name: 'patterns_github_calls_total',
      help: "Calls to GitHub's API",
      labelNames: ['method'],
      registers,
    }),
    redeliveries: new Counter({
      name: 'patterns_redeliveries_total',
      help: 'Missed deliveries that were asked for again',
      registers,
    }),
  };
}
