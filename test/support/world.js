import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { StandInGitHub } from '../github/stand-in/index.js';
import { startAppFor } from './running-app.js';
import { scratchDatabase, scratchFolder } from './scratch.js';

export const QUICK_RETRIES = { limit: 2, delaySeconds: 0 };

/** One stand-in GitHub and one running app for a test file. Each test makes its own repository. */
export function useWorld() {
  const world = {
    /** Waits for an action and for all the work that it causes. */
    async after(action) {
      const result = await action;
      await world.app.settle();
      return result;
    },
    repository: (files = {}, options = {}) =>
      world.after(
        world.github.createRepository({ files: { 'README.md': 'A shop.\n', ...files }, ...options }),
      ),
    /** Comments, and returns the text of the app's reply. */
    async say(repository, thread, author, body) {
      const { id } = await world.after(repository.comment(thread, author, body));
      const replies = thread.comments.filter((comment) =>
        comment.body.startsWith(`<!-- patterns:reply issue-${id} `),
      );
      expect(replies.length).toBeLessThanOrEqual(1);
      return replies[0]?.body;
    },
    start: (variables) => startAppFor(world.github, { ...world.variables, ...variables }, QUICK_RETRIES),
  };

  beforeAll(async () => {
    const { url, folder } = await scratchDatabase();
    world.variables = url ? { DATABASE_URL: url } : { DATA_DIR: folder };
    world.github = await new StandInGitHub(scratchFolder()).start();
    world.app = await world.start();
  });
  afterEach(({ task }) => {
    const unstruck = world.github.clearFaults();
    const logs = world.app.logs.splice(0);
    if (task.result.state === 'fail') console.error('The app logged:', logs);
    const internal = logs.filter(
      ({ msg, wait, status }) => msg.startsWith('A job failed') && wait === undefined && status === undefined,
    );
    expect({ violations: world.github.violations.splice(0), unstruck, internal }).toEqual({
      violations: [],
      unstruck: [],
      internal: [],
    });
  });
  afterAll(async () => {
    await world.app?.close();
    await world.github?.stop();
  });
  return world;
}

export function summariesOf(pull) {
  return pull.comments
    .filter(({ body, user }) => user.type === 'Bot' && body.startsWith('<!-- patterns:summary'))
    .map(({ body }) => body);
}

/** `path:line` of each comment that the app has put on the diff. */
export function inlinePlaces(pull) {
  return pull.reviewComments
    .filter((comment) => comment.user.type === 'Bot' && !comment.in_reply_to_id)
    .map(({ path, line }) => `${path}:${line}`);
}
