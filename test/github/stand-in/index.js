import { createHmac, generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { parse } from 'yaml';
import { serveApi } from './api.js';
import { GitRepository } from './git-repository.js';
import { HostedRepository } from './hosted-repository.js';
import { repositoryShape, timestamp } from './shapes.js';
import { serveSignIn } from './sign-in.js';

// The app gets the permissions and the events that its manifest asks for, and no others.
const MANIFEST = parse(readFileSync(new URL('../../../app.yml', import.meta.url), 'utf8'));
const ALWAYS_SENT = ['installation', 'installation_repositories'];

/** A strict stand-in for GitHub on loopback, over real git repositories kept in `folder`. */
export class StandInGitHub {
  repositories = [];
  installations = new Map();
  tokens = new Map();
  /** Who holds each token that is not the app's. */
  bearers = new Map();
  manifestCodes = new Set();
  signInCodes = new Map();
  /** Who holds each token that signing in gave. */
  visitors = new Map();
  /** The operation id of each API call. */
  calls = [];
  blobsServed = [];
  /** The time spent answering, which benchmarks leave out. */
  busyMs = 0;
  deliveries = [];
  /** Each try at a delivery, oldest first, as GitHub's log has them. */
  attempts = [];
  /** Requests that GitHub's description of its API does not allow. */
  violations = [];
  limits = { pullFiles: 3000, patchBytes: 500_000, treeEntries: 100_000 };
  webhookUrl;
  #faults = [];
  #lastId = 1000;
  #server = createServer((request, response) =>
    (request.url.startsWith('/login/') ? serveSignIn : serveApi)(this, request, response),
  );

  constructor(folder) {
    const pem = {
      publicKeyEncoding: { type: 'spki', format: 'pem' },
      privateKeyEncoding: { type: 'pkcs1', format: 'pem' },
    };
    this.folder = folder;
    this.app = {
      id: 42,
      slug: 'steward',
      login: 'steward[bot]',
      secret: randomUUID(),
      clientId: 'client',
      clientSecret: 'client-secret',
      permissions: MANIFEST.default_permissions,
      events: MANIFEST.default_events,
      ...generateKeyPairSync('rsa', { modulusLength: 2048, ...pem }),
    };
  }

  async start() {
    // Longer than any test, so that a connection is never closed just as a client reuses it.
    this.#server.keepAliveTimeout = 120_000;
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.#server.address().port}`;
    return this;
  }

  async stop() {
    this.#server.closeAllConnections();
    await once(this.#server.close(), 'close');
  }

  /** The variables that point the app at this server. */
  get environment() {
    const { id, privateKey, secret } = this.app;
    return {
      APP_ID: String(id),
      PRIVATE_KEY: privateKey,
      WEBHOOK_SECRET: secret,
      GITHUB_CLIENT_ID: this.app.clientId,
      GITHUB_CLIENT_SECRET: this.app.clientSecret,
      GHE_HOST: new URL(this.url).host,
      GHE_PROTOCOL: 'http',
    };
  }

  nextId() {
    return ++this.#lastId;
  }

  /** Creates a repository with `files` on `main`, and installs the app on it, or adds it to an `installation`. */
  async createRepository({
    owner = 'acme',
    name = `repo-${this.nextId()}`,
    files,
    cloneOf,
    mainAt,
    isPrivate = false,
    permissions,
    installation,
  } = {}) {
    const git = new GitRepository(join(this.folder, owner, name), { cloneOf });
    if (mainAt ?? files)
      git.setRef('refs/heads/main', files ? git.commit(mainAt, files) : git.resolve(mainAt));
    const holder = installation ?? {
      id: this.nextId(),
      permissions: { ...MANIFEST.default_permissions, ...permissions },
    };
    const repository = new HostedRepository(this, git, { owner, name, isPrivate, installation: holder });
    this.repositories.push(repository);
    this.installations.set(holder.id, holder);
    const listed = [{ ...repositoryShape(repository), owner: undefined, default_branch: undefined }];
    if (installation) {
      await this.emit('installation_repositories', {
        action: 'added',
        installation: { id: holder.id },
        repositories_added: listed,
        repositories_removed: [],
      });
    } else
      await this.emit('installation', {
        action: 'created',
        installation: { id: holder.id },
        repositories: listed,
      });
    return repository;
  }

  /** A token with which a person, or a workflow's bot, reaches a repository. */
  tokenFor(login, { installation }) {
    const token = randomUUID();
    this.tokens.set(token, installation);
    this.bearers.set(token, login);
    return token;
  }

  /** `action` is `deleted`, `suspend` or `unsuspend`. */
  changeInstallation(installation, action) {
    if (action === 'deleted') this.installations.delete(installation.id);
    installation.suspended = action === 'suspend';
    return this.emit('installation', { action, installation: { id: installation.id } });
  }

  async emit(event, payload) {
    if (![...MANIFEST.default_events, ...ALWAYS_SENT].includes(event)) return;
    const delivery = { id: randomUUID(), event, body: JSON.stringify(payload) };
    this.deliveries.push(delivery);
    if (!this.webhookUrl) return;
    const response = await this.deliver(delivery);
    if (!response.ok)
      throw new Error(`The app answered ${response.status} to ${event}: ${await response.text()}`);
  }

  /** Sends a delivery, or sends it again under the same id. */
  async deliver(delivery, { secret, url = this.webhookUrl } = {}) {
    // GitHub's ids are past what a JSON number holds exactly.
    const attempt = { id: 2n ** 60n + BigInt(this.nextId()), delivery, status: 0, at: timestamp() };
    try {
      const response = await fetch(url, {
        ...this.requestFor(delivery, secret),
        signal: AbortSignal.timeout(10_000),
      });
      attempt.status = response.status;
      return response;
    } finally {
      this.attempts.push(attempt);
    }
  }

  requestFor({ id, event, body }, secret = this.app.secret) {
    const signature = `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
    const headers = {
      'content-type': 'application/json',
      'x-github-event': event,
      'x-github-delivery': id,
      'x-hub-signature-256': signature,
    };
    return { method: 'POST', headers, body };
  }

  /**
   * Spoils the next calls of an operation. With `stored`, the write takes effect before the error is sent.
   * Status 0 drops the connection. With `before` and no status, that function runs and the call goes on.
   */
  inject(operation, { times = 1, skip = 0, ...fault }) {
    this.#faults.push({ operation, times, skip, ...fault });
  }

  /** Removes the faults, and returns those that never struck. */
  clearFaults() {
    return this.#faults
      .splice(0)
      .filter(({ struck }) => !struck)
      .map(({ operation }) => operation);
  }

  async withFaults(operation, run) {
    const fault = this.#faults.find((candidate) => candidate.operation === operation && candidate.times > 0);
    if (!fault || fault.skip-- > 0) return run();
    fault.times--;
    fault.struck = true;
    await fault.before?.();
    if (fault.status === undefined) return run();
    if (fault.stored) await run();
    return {
      status: fault.status,
      headers: fault.headers,
      data: fault.data ?? { message: fault.message ?? 'Server Error' },
    };
  }
}
