import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StandInGitHub } from '../test/github/stand-in/index.js';
import { startAppFor } from '../test/support/running-app.js';
import { playStory } from './story.js';

const folder = mkdtempSync(join(tmpdir(), 'pattern-steward-demo-'));
const github = await new StandInGitHub(folder).start();
let app;
try {
  console.log('Starting the app on a scratch embedded database, beside a stand-in GitHub on loopback.');
  app = await startAppFor(github, { DATA_DIR: join(folder, 'data') });
  await playStory(github, app.settle, console.log);
} finally {
  await app?.close();
  await github.stop();
  rmSync(folder, { recursive: true, force: true });
}
