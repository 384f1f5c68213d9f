import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { extract } from '../../src/facts/extract/extract.ts';
import { folderCache } from '../../src/facts/folder-cache.ts';
import { loadFacts } from '../../src/facts/load.ts';
import { SEEDED, snapshotOf, surveyOf } from '../support/code.js';
import { scratchFolder } from '../support/scratch.js';

describe('extraction', () => {
  it('follows local names back to what they stand for', () => {
    const { facts } = extract(
      'class A { m(key, x) { const { map } = this; const list = map.get(key) ?? []; for (const item of [...list]) item.run(x); } }',
      'ts',
    );

    expect(facts.functions[1].calls.at(-1)).toMatchObject({
      path: 'this.map[][*].run',
      args: [{ kind: 'ref', path: 'x@1' }],
      loop: true,
    });
  });

  it.each(['for (i = 0, n = all.length; i < n; i += 1)', 'for (i in all)', 'while (i--)'])(
    'knows that %s visits each element',
    (head) => {
      expect(
        extract(`function f(all) { var i, n; ${head} all[i].run(); }`, 'js').facts.functions[1].calls[0].path,
      ).toBe('all@1[*].run');
    },
  );

  it('counts lines as git does', () => {
    expect(extract("const a = '\u2028';\nfunction f() {}", 'js').facts.functions[1].span).toEqual({
      start: 2,
      end: 2,
    });
  });

  it('reads only the scripts of a component', () => {
    const text =
      '<!-- <script>import "a"</script> -->\n<script type="application/ld+json">{"a":1}</script>\n<script lang="ts" generic="T extends A<B>">\nimport "b"\n</script>\n<p>import "c"</p>';

    expect(extract(text, 'svelte')).toEqual({
      facts: expect.objectContaining({ imports: [{ specifier: 'b', line: 4, names: [] }] }),
    });
  });

  it('accepts what Node runs: a hashbang, JSX in .js, octal literals, a top-level return', () => {
    expect(
      extract('#!/usr/bin/env node\nconst a = <p />; chmod(0755, "\\033"); return;', 'js').fault,
    ).toBeUndefined();
  });

  it('still gives the imports of a file with a syntax error', () => {
    expect(extract("import 'a';\nlet = = ;", 'ts')).toMatchObject({
      fault: expect.stringContaining('syntax error on line 2'),
      facts: { imports: [{ specifier: 'a' }] },
    });
  });

  it('loses only the file that overflows the stack or runs out of time', () => {
    const sound = 'const f = (a) => a;';
    const before = extract(sound, 'ts');

    expect(extract(`x = ${'['.repeat(100_000)}`, 'ts')).toEqual({ fault: 'nested too deeply to parse' });
    expect(extract('const f = (a + b);\n'.repeat(50_000), 'ts', 1).fault).toContain('took longer than');
    expect(extract(sound, 'ts')).toEqual(before);
  });

  it('gives facts that survive JSON, for any jumble of code', () => {
    const words =
      "class|A|extends|function|=>|(|)|{|}|[|]|.|,|;|=|this|new|return|if|else|switch|case|:|'x'|const|import|export|default|require|prototype|for|of|...|?|@|<|>|interface|type|async|get".split(
        '|',
      );
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...words), { maxLength: 40, size: 'max' }),
        fc.constantFrom('ts', 'jsx'),
        (tokens, extension) => {
          const result = extract(tokens.join(' '), extension);
          expect(result.facts, result.fault).toBeDefined();
          expect(JSON.parse(JSON.stringify(result))).toEqual(result);
        },
      ),
      { ...SEEDED, numRuns: 1000 },
    );
  });
});

describe('the cache', () => {
  function counting(files) {
    const snapshot = snapshotOf(files);
    const reads = [];
    return { reads, files: snapshot.files, read: (paths) => (reads.push(...paths), snapshot.read(paths)) };
  }

  it('has a blob parsed once for each extension, whatever its path', async () => {
    const cache = folderCache(scratchFolder());
    const first = counting({ 'a.ts': 'let a;', 'copy.ts': 'let a;' });
    const second = counting({ 'moved.ts': 'let a;', 'a.tsx': 'let a;' });

    const cold = await loadFacts(first, ['a.ts', 'copy.ts'], cache);
    const warm = await loadFacts(second, ['moved.ts', 'a.tsx'], cache);

    expect([first.reads, second.reads]).toEqual([['a.ts'], ['a.tsx']]);
    expect(warm.get('moved.ts')).toEqual(cold.get('copy.ts'));
  });

  it('recovers from a damaged entry', async () => {
    const folder = scratchFolder();
    const load = () => loadFacts(snapshotOf('let a;'), ['src/sample.ts'], folderCache(folder));
    const expected = await load();
    for (const name of readdirSync(folder)) writeFileSync(join(folder, name), '{"fac');

    expect(await load()).toEqual(expected);
  });
});

describe('names across files', () => {
  const CLASS = 'export class A {}';

  it.each([
    [
      'tsconfig paths',
      {
        'tsconfig.json': '{ "extends": "./base", /* c */ }',
        'base.json': '',
        'tsconfig.base.json': '{"compilerOptions":{"paths":{"@/*":["lib/*"]}}}',
        'lib/a.ts': CLASS,
      },
      "import { A } from '@/a';",
    ],
    [
      'a workspace',
      {
        'lib/package.json': '{"name":"@x/lib"}',
        'lib/src/index.ts': "export { A } from '../a';",
        'lib/a.ts': CLASS,
      },
      "import { A } from '@x/lib';",
    ],
    [
      'a renamed default export',
      {
        'lib/index.ts': "export { default as A } from './a.js';",
        'lib/a.ts': 'export default class Other {}',
      },
      "import { A } from './lib';",
    ],
    ['require', { 'lib/a.ts': 'class A {} module.exports = { A };' }, "const { A } = require('./lib/a');"],
    [
      're-exports that go in a circle',
      {
        'x.ts': "export * from './y'; export * from './lib/a';",
        'y.ts': "export * from './x';",
        'lib/a.ts': CLASS,
      },
      "import { A } from './x';",
    ],
  ])('resolve through %s', async (_, files, line) => {
    const { project } = await surveyOf({ ...files, 'other/a.ts': CLASS, 'user.ts': line });

    expect(project.typeNamed(project.files.get('user.ts'), 'A').file.path).toBe('lib/a.ts');
  });
});
