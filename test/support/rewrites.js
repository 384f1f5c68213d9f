import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ts } from 'ts-morph';
import { expect, it } from 'vitest';
import { scopeIn } from '../../src/commands/introduce.ts';
import { NO_CACHE } from '../../src/facts/load.ts';
import { introduce } from '../../src/refactor/introduce.ts';
import { filesIn, snapshotOf } from './code.js';
import { scratchFolder } from './scratch.js';

/** A sample marks what is TypeScript's alone as `«…»`, so that one text serves both languages. */
function inLanguage(sample, extension) {
  const text = sample.replace(/«([^»]*)»/g, extension === 'ts' ? '$1' : '').replace(/^ {4}/gm, '');
  return Object.fromEntries(
    Object.entries(filesIn(text)).map(([path, code]) => [path.replace(/\.ts$/, `.${extension}`), code]),
  );
}

export function introducing(pattern, files, { scope = 'src', reason = '', decisions = [] } = {}) {
  const snapshot = snapshotOf(files);
  return introduce(
    { pattern, reason, scope: scopeIn(snapshot, scope) },
    { snapshot, decisions, cache: NO_CACHE },
  );
}

/** Runs a test's own sample, and gives its modules by their paths without an extension. */
function loader(files) {
  const loaded = new Map();
  return function load(stem) {
    const path = Object.keys(files).find(
      (name) => name.replace(/\.\w+$/, '') === stem.replace(/\.[jt]s$/, ''),
    );
    if (!loaded.has(path)) {
      const module = { exports: {} };
      loaded.set(path, module);
      const { outputText } = ts.transpileModule(files[path], {
        fileName: path,
        compilerOptions: { module: 'commonjs', target: 'es2022' },
      });
      new Function('module', 'exports', 'require', outputText)(module, module.exports, (name) =>
        load(posix.join(posix.dirname(path), name)),
      );
    }
    return loaded.get(path).exports;
  };
}

async function outcomes(files, inputs, drive) {
  const load = loader(files);
  const results = [];
  for (const input of inputs)
    results.push(
      await (async () => ({ value: await drive(load('src/sample'), input, load) }))().catch((error) => ({
        error: `${error.name}: ${error.message}`,
      })),
    );
  return results;
}

/**
 * Rewrites a sample as TypeScript, as JavaScript and with CRLF, has git apply the patch, and expects the same results
 * and errors from both versions. `after` drives the new version where it is used through something new.
 */
export function keepsBehaviour(
  pattern,
  name,
  { sample, inputs, drive = ({ run }, input) => run(input), after = drive, shows, only, ...options },
) {
  const ways = [
    ['ts', '\n'],
    ['js', '\n'],
    [only ?? 'ts', '\r\n'],
  ].filter(([extension]) => extension === (only ?? extension));
  it.each(ways)(`${pattern} keeps ${name} (%s, %j)`, async (extension, lineEnd) => {
    const files = Object.fromEntries(
      Object.entries(inLanguage(sample, extension)).map(([path, text]) => [
        path,
        text.replaceAll('\n', lineEnd),
      ]),
    );
    const { verdict, reason, patch, changes } = await introducing(pattern, files, {
      ...options,
      scope: options.scope?.replace('.ts', `.${extension}`),
    });
    expect(verdict, reason).toBe('rewrite');

    const folder = scratchFolder(files);
    execFileSync('git', ['apply', '-'], { cwd: folder, input: patch, stdio: 'pipe' });
    const patched = {
      ...files,
      ...Object.fromEntries(changes.map(({ path }) => [path, readFileSync(join(folder, path), 'utf8')])),
    };
    const text = Object.values(patched).join('');
    expect(text).toMatch(shows);
    expect(new Set(text.match(/\r?\n/g))).toEqual(new Set([lineEnd]));
    for (const comment of sample.match(/\/\/ (?!file:).*/g) ?? []) expect(text).toContain(comment);
    const before = await outcomes(files, inputs, drive);
    expect(before.filter(({ error }) => !error).length, JSON.stringify(before)).toBeGreaterThan(0);
    expect(await outcomes(patched, inputs, after)).toEqual(before);
  });
}

/** Rows of `[verdict, part of the reason, sample, options]`. */
export function declines(pattern, rows) {
  it.each(rows)(`${pattern} answers %s: %s`, async (verdict, cause, sample, options) => {
    expect(await introducing(pattern, sample, options)).toMatchObject({
      verdict,
      reason: expect.stringContaining(cause),
      patch: '',
    });
  });
}
