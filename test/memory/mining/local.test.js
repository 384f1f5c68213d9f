import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { mineRepository } from '../../../src/memory/mining/local.ts';
import { git } from '../../../src/source/git.ts';
import { scratchFolder, writeFiles } from '../../support/scratch.js';
import { manifest } from './history.js';

it('mines a repository, and nothing from the oldest commit of a shallow clone', async () => {
  const root = scratchFolder();
  await git(root, ['init']);
  for (const [message, names] of [
    ['Start', 'kettle spoon'],
    ['Drop kettle', 'spoon'],
    ['Revert "Cache orders"\n\nThey were served twice because workers share it.', 'spoon cup'],
  ]) {
    writeFiles(root, { 'package.json': manifest(names) });
    await git(root, ['add', '.']);
    await git(root, ['-c', 'user.name=Ines', '-c', 'user.email=ines@example.com', 'commit', '-m', message]);
  }
  const shallow = scratchFolder();
  await git(shallow, [
    '-c',
    'protocol.file.allow=always',
    'clone',
    '--depth=1',
    pathToFileURL(root).href,
    '.',
  ]);

  expect((await mineRepository(root, 'HEAD')).map(({ key }) => key)).toEqual([
    'no-cache-orders',
    'no-kettle',
  ]);
  expect(await mineRepository(shallow, 'HEAD')).toEqual([]);
});
