import { describe, expect, it } from 'vitest';
import { reviewOf } from '../support/code.js';
import { USES_MOMENT } from '../support/samples.js';

async function placesOf(base, edits, match = { packages: ['moment'] }) {
  const { findings } = await reviewOf(base, edits, {
    decisions: JSON.stringify({ decisions: [{ key: 'k', why: 'No.', match }] }),
  });
  return findings.flatMap(({ breaches = [] }) => breaches.map(({ file, line }) => `${file}:${line}`));
}

const manifest = (sections) => JSON.stringify(sections, null, 2);

describe('an import', () => {
  it.each([
    "import m from 'moment';",
    "import type { Moment } from 'moment';",
    "import 'moment/locale/fr';",
    "import m = require('moment');",
    "export * from 'moment';",
    "export { utc } from 'moment';",
    "function f() { return require('moment')(); }",
    'await import(`moment`);',
    'import(`moment/locale/${name}`);',
    "require('moment/locale/' + name);",
    "let m: import('moment').Moment;",
    "import m from 'npm:moment@2';",
    "import m from '../node_modules/moment/moment.js';",
    "import 'moment'; // patterns-ignore k: please",
    "import 'moment'; /* \0 */ let = = ;",
  ])('is matched in %s', async (line) => {
    expect(await placesOf({}, { 'a.ts': `\n${line}` })).toEqual(['a.ts:2']);
  });

  it.each([
    "import r from 'moment-range';",
    "import m from './moment';",
    "import t from '@types/moment';",
    "// import m from 'moment';",
    'const s = "require(\'moment\')";',
  ])('is not seen in %s', async (line) => {
    expect(await placesOf({}, { 'a.ts': line })).toEqual([]);
  });

  it('is matched in tests, generated code and components', async () => {
    const files = {
      'a.test.js': USES_MOMENT,
      'dist/a.js': USES_MOMENT,
      'x.vue': `<script>\n${USES_MOMENT}</script>`,
    };

    expect(await placesOf({}, files)).toEqual(['a.test.js:1', 'dist/a.js:1', 'x.vue:2']);
  });

  it('is matched through an npm alias, and not when tsconfig points the name at own code', async () => {
    expect(
      await placesOf(
        { 'package.json': manifest({ dependencies: { dates: 'npm:moment@2' } }) },
        { 'a.js': "import 'dates';" },
      ),
    ).toEqual(['a.js:1']);
    expect(
      await placesOf(
        { 'tsconfig.json': '{"compilerOptions":{"baseUrl":"src"}}', 'src/moment.ts': '' },
        { 'a.ts': USES_MOMENT },
      ),
    ).toEqual([]);
  });

  it('is matched by glob or by subpath', async () => {
    const files = {
      'a.js': "import '@grpc/grpc-js/build/x';\nimport 'lodash/fp/get';\nimport 'lodash/get';",
    };

    expect(await placesOf({}, files, { packages: ['@grpc/*', 'lodash/fp'] })).toEqual(['a.js:1', 'a.js:2']);
  });
});

describe('old code', () => {
  const OTHER = 'export const a = 1;\nexport const b = 2;\nexport const c = 3;\n';
  const base = { 'old.js': USES_MOMENT + OTHER };

  it.each([
    ['edited', { 'old.js': `// Dates\n${USES_MOMENT.replaceAll("'", '"')}` }],
    ['renamed', { 'old.js': null, 'lib/new.ts': USES_MOMENT + OTHER }],
    ['moved out with its import', { 'old.js': OTHER, 'new.js': USES_MOMENT }],
    ['given a narrower import', { 'old.js': USES_MOMENT.replace("'moment'", "'moment/min'") }],
  ])('raises nothing when it is %s', async (_, edits) => {
    expect(await placesOf(base, edits)).toEqual([]);
  });

  it.each([
    ['copied', { 'old.js': `${base['old.js']}//`, 'new.js': USES_MOMENT }],
    [
      'removed while other code takes the package up',
      { 'old.js': OTHER, 'new.js': "import moment from 'moment';\nmoment.utc();" },
    ],
  ])('is no excuse when it is %s', async (_, edits) => {
    expect(await placesOf(base, edits)).toEqual(['new.js:1']);
  });
});

describe('a dependency', () => {
  it.each([
    ['package.json', manifest({ scripts: { moment: 'x' }, devDependencies: { moment: '2' } }), 'moment', 6],
    ['web/package.json', manifest({ dependencies: { dates: 'npm:moment@2' } }), 'moment', 3],
    [
      'go.mod',
      'module x\nrequire (\n\tgithub.com/a/b/v2 v2.0.0\n\tgithub.com/a/b v1.0.0 // indirect\n)\n',
      'github.com/a/b',
      3,
    ],
    ['go.mod', 'require github.com/a/b v1.0.0\nexclude github.com/a/b v0.9.0\n', 'github.com/a/*', 1],
    [
      'requirements-dev.txt',
      '# flask-login\n-r base.txt\nFlask_Login[x]>=0.6 ; python_version>"3"\n',
      'flask-login',
      3,
    ],
    [
      'pyproject.toml',
      '[project]\nkeywords = ["flask"]\ndependencies = [\n  "flask-cors",\n  "flask>=3",\n]\n',
      'flask',
      5,
    ],
    ['pyproject.toml', '[tool.poetry.group.dev.dependencies]\nflask = "^3"\n', 'flask', 2],
    [
      'Cargo.toml',
      '[package]\nname = "tokio"\n[target.x.dependencies]\nrt = { package = "tokio" }\n',
      'tokio',
      4,
    ],
  ])('is matched in %s', async (path, text, name, line) => {
    expect(await placesOf({}, { [path]: text }, { packages: [name] })).toEqual([`${path}:${line}`]);
  });

  it('is not matched for a version bump, a move between sections or a lock file', async () => {
    const edits = {
      'package.json': manifest({ devDependencies: { moment: '3' } }),
      'package-lock.json': manifest({ dependencies: { moment: '3' } }),
    };

    expect(await placesOf({ 'package.json': manifest({ dependencies: { moment: '2' } }) }, edits)).toEqual(
      [],
    );
  });

  it('in a manifest that cannot be read leaves the decision unchecked', async () => {
    const review = await reviewOf(
      {},
      { 'package.json': '{\n"dependencies": {' },
      { decisions: 'decisions: [{ key: k, why: No, match: { packages: moment } }]' },
    );

    expect(review).toMatchObject({
      conclusion: 'action_required',
      skipped: [{ file: 'package.json', reason: expect.stringContaining('invalid JSON on line 2') }],
    });
  });
});

it('`paths` and `except` narrow a matcher, and `files` sees only new files', async () => {
  const match = { packages: ['moment'], files: ['*.proto'], paths: ['src'], except: ['src/legacy/**'] };
  const edits = {
    'tools/a.js': USES_MOMENT,
    'src/legacy/a.js': USES_MOMENT,
    'src/a.js': USES_MOMENT,
    'src/new.proto': 'new',
    'src/old.proto': 'edited',
  };

  expect(await placesOf({ 'src/old.proto': 'old' }, edits, match)).toEqual(['src/a.js:1', 'src/new.proto:1']);
});
