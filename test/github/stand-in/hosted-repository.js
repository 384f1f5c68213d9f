import { commentShape, pullShape, repositoryShape, timestamp, userShape } from './shapes.js';

/** A repository on the stand-in, and what people do to it. Each action sends the webhooks that GitHub would. */
export class HostedRepository {
  pulls = [];
  issues = [];
  checkRuns = [];
  access = { maintainer: 'write' };

  constructor(github, git, { owner, name, isPrivate, installation }) {
    Object.assign(this, {
      github,
      git,
      owner,
      name,
      isPrivate,
      installation,
      id: github.nextId(),
      names: [`${owner}/${name}`],
    });
  }

  emit(event, payload) {
    return this.github.emit(event, {
      ...payload,
      repository: repositoryShape(this),
      installation: { id: this.installation.id },
    });
  }

  /** The old name keeps working, as GitHub redirects it. */
  rename(name) {
    const changes = { repository: { name: { from: this.name } } };
    this.name = name;
    this.names.push(`${this.owner}/${name}`);
    return this.emit('repository', { action: 'renamed', changes });
  }

  makePrivate() {
    this.isPrivate = true;
    return this.emit('repository', { action: 'privatized' });
  }

  async moveBranch(branch, after) {
    const before = this.git.resolve(`refs/heads/${branch}`) ?? '0'.repeat(40);
    this.git.setRef(`refs/heads/${branch}`, after);
    await this.emit('push', { ref: `refs/heads/${branch}`, before, after, deleted: false });
    return after;
  }

  push(files, { branch = 'main', ...options } = {}) {
    const parent = this.git.resolve(`refs/heads/${branch}`) ?? this.git.resolve('refs/heads/main');
    return this.moveBranch(branch, this.git.commit(parent, files, options));
  }

  #nextNumber() {
    return this.pulls.length + this.issues.length + 1;
  }

  /** Give either `files` to commit on the base, or an existing `head`. */
  async openPull({
    files,
    head,
    base = 'main',
    author = 'contributor',
    title = 'Change',
    body = null,
    draft = false,
    fork = false,
  }) {
    const number = this.#nextNumber();
    const baseSha = this.git.resolve(base);
    const pull = {
      number,
      state: 'open',
      branch: `change-${number}`,
      base,
      baseSha,
      author,
      title,
      body,
      draft,
      fork,
      heads: [],
      reviews: [],
      reviewComments: [],
      comments: [],
    };
    this.pulls.push(pull);
    this.setHead(pull, head ?? this.git.commit(baseSha, files, { author, message: title }));
    await this.emitPull(pull, 'opened');
    return pull;
  }

  setHead(pull, sha) {
    pull.head = sha;
    pull.heads.push(sha);
    this.git.setRef(`refs/pull/${pull.number}/head`, sha);
  }

  emitPull(pull, action, extra) {
    return this.emit('pull_request', {
      action,
      number: pull.number,
      pull_request: pullShape(this, pull),
      ...extra,
    });
  }

  #synchronize(pull, after) {
    const before = pull.head;
    this.setHead(pull, after);
    return this.emitPull(pull, 'synchronize', { before, after });
  }

  pushToPull(pull, files, message) {
    return this.#synchronize(pull, this.git.commit(pull.head, files, { author: pull.author, message }));
  }

  /** Replaces all of the pull request's commits with one that holds `files`. */
  forcePush(pull, files) {
    return this.#synchronize(
      pull,
      this.git.commit(this.git.resolve(pull.base), files, {
        author: pull.author,
        message: `Rework ${pull.heads.length}`,
      }),
    );
  }

  rebase(pull) {
    return this.#synchronize(
      pull,
      this.git.squash(pull.head, this.git.resolve(pull.base), { author: pull.author }),
    );
  }

  retarget(pull, base) {
    const changes = { base: { ref: { from: pull.base }, sha: { from: pull.baseSha } } };
    Object.assign(pull, { base, baseSha: this.git.resolve(base) });
    return this.emitPull(pull, 'edited', { changes });
  }

  describe(pull, body) {
    const changes = { body: { from: pull.body } };
    pull.body = body;
    return this.emitPull(pull, 'edited', { changes });
  }

  markReady(pull) {
    pull.draft = false;
    return this.emitPull(pull, 'ready_for_review');
  }

  setState(pull, state, by = 'maintainer') {
    Object.assign(pull, { state, closedAt: state === 'open' ? undefined : timestamp() });
    return this.emitPull(pull, state === 'open' ? 'reopened' : 'closed', { sender: userShape(by) });
  }

  /** Puts the pull request in the merge queue, and returns the group's commit. */
  async enqueue(pull) {
    const base = this.git.resolve(pull.base);
    const head = this.git.squash(pull.head, base, { message: `${pull.title} (#${pull.number})` });
    const group = {
      head_sha: head,
      head_ref: `refs/heads/gh-readonly-queue/${pull.base}/pr-${pull.number}-${base}`,
      base_sha: base,
      base_ref: `refs/heads/${pull.base}`,
    };
    await this.emit('merge_group', { action: 'checks_requested', merge_group: group });
    return head;
  }

  async merge(pull) {
    Object.assign(pull, {
      mergedAt: timestamp(),
      mergeCommit: this.git.squash(pull.head, this.git.resolve(pull.base), { message: pull.title }),
    });
    await this.setState(pull, 'closed');
    return this.moveBranch(pull.base, pull.mergeCommit);
  }

  openIssue(author = 'contributor', details = {}) {
    this.issues.push({
      number: this.#nextNumber(),
      author,
      user: userShape(author),
      state: 'open',
      comments: [],
      ...details,
    });
    return this.issues.at(-1);
  }

  async fileIssue(title, body = null, author = 'contributor') {
    const issue = this.openIssue(author, { title, body });
    await this.emit('issues', {
      action: 'opened',
      issue: { number: issue.number, user: issue.user, title, body },
    });
    return issue;
  }

  async comment(thread, author, body) {
    const comment = commentShape(this, thread.number, author, body);
    thread.comments.push(comment);
    const issue = {
      number: thread.number,
      user: userShape(thread.author),
      ...(this.pulls.includes(thread) && { pull_request: {} }),
    };
    await this.emit('issue_comment', { action: 'created', issue, comment });
    return comment;
  }

  async replyInThread(pull, first, author, body) {
    const comment = {
      ...commentShape(this, pull.number, author, body),
      path: first.path,
      in_reply_to_id: first.id,
    };
    pull.reviewComments.push(comment);
    await this.emit('pull_request_review_comment', {
      action: 'created',
      pull_request: pullShape(this, pull),
      comment,
    });
    return comment;
  }

  /** `event` is `check_run` or `check_suite`. A fork's pull request is not named in either. */
  rerun(sha, event = 'check_run') {
    const pulls = this.pulls
      .filter((pull) => pull.head === sha && !pull.fork)
      .map((pull) => pullShape(this, pull));
    const subject = event === 'check_run' ? this.checkOn(sha) : { head_sha: sha };
    return this.emit(event, { action: 'rerequested', [event]: { ...subject, pull_requests: pulls } });
  }

  checksOn(sha) {
    return this.checkRuns.filter((run) => run.head_sha === sha);
  }

  /** The run that decides a required check. */
  checkOn(sha) {
    return this.checksOn(sha).at(-1);
  }
}
