import { expect, it } from 'vitest';
import { EXAMPLES } from '../../src/cli/examples.ts';
import { runProgram } from '../../src/cli/program.ts';
import { detect, evaluate, review, suggest } from '../../src/index.ts';
import { checkout, patterns } from '../support/cli.js';
import { longFunction, SOUND_OBSERVER, times } from '../support/samples.js';
import { scratchFolder, writeFiles } from '../support/scratch.js';

const FILES = { 'src/book.js': `// \x1b[2J\n${longFunction()}`, 'src/stock.ts': SOUND_OBSERVER };

async function onTerminal(files, env) {
  const output = { stdout: '', stderr: '' };
  const stream = (name) => ({ isTTY: true, write: (text) => (output[name] += text) });
  await runProgram(['suggest', '--no-cache'], {
    cwd: scratchFolder(files),
    env,
    stdout: stream('stdout'),
    stderr: stream('stderr'),
  });
  return output;
}

it("shows colour and the code on a terminal, and no escape of the file's own", async () => {
  const { stdout } = await onTerminal(FILES, {});
  expect(stdout).toContain('\x1b[36msrc/book.js:2');
  expect(stdout).not.toContain('\x1b[2J');
  const plain = await onTerminal(FILES, { NO_COLOR: '1' });
  expect(plain.stdout).toContain('> 2 | export function book(');
  expect(plain.stdout + plain.stderr).not.toContain('\x1b');
});

it('draws a bar for long work, and wipes it', async () => {
  const many = Object.fromEntries(
    times(120, (at) => at)
      .split('\n')
      .map((at) => [`f${at}.js`, `export const a = ${at};`]),
  );
  const { stderr } = await onTerminal(many, {});
  expect([stderr.includes(' 0 of 120 files'), stderr.endsWith('\r\x1b[K')]).toEqual([true, true]);
});

it.each(EXAMPLES)('runs the example `%s`, which its help shows', async (example) => {
  const args = example.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
  const { folder } = checkout(FILES);
  expect(await patterns(folder, ...args)).toMatchObject({ code: 0, stderr: '' });
  expect((await patterns(folder, args[0], '--help')).stdout).toContain(`patterns ${example}`);
});

it('offers the same results as a library', async () => {
  const options = { cwd: checkout({ 'a.md': '' }).folder, cache: false };
  writeFiles(options.cwd, FILES);
  expect((await review({ ...options, title: '--draft' })).findings.map(({ rule }) => rule)).toContain(
    'long-parameter-list',
  );
  expect((await detect({ ...options, path: 'src' })).patterns_found.observer).toHaveLength(1);
  expect((await evaluate(options)).evaluations).toMatchObject([{ pattern: 'observer' }]);
  expect((await suggest({ ...options, priority: 'high' })).suggestions).toEqual([]);
  await expect(suggest({ ...options, smell: 'lung-method' })).rejects.toThrow('Did you mean `long-method`?');
});
