import { expect, it } from 'vitest';
import { reviewOf } from '../support/code.js';
import { LEAKY_OBSERVER, SOUND_OBSERVER } from '../support/samples.js';

const said = (review) =>
  review.findings.map(({ rule, placement, file, line }) => `${rule} ${placement} ${file}:${line}`);
const readingEnvironment = (code) => code.replace('set(level: number) {', '$& log(process.env.DEBUG);');
const ANGULAR = { 'package.json': '{"dependencies":{"@angular/core":"20"}}' };

it.each([
  ['a sound pattern goes in the summary', {}, SOUND_OBSERVER, ['observer summary a.ts:1']],
  ['a real flaw earns a comment on its line', {}, LEAKY_OBSERVER, ['observer inline a.ts:4']],
  ['a native form that was passed over earns one', ANGULAR, SOUND_OBSERVER, ['observer inline a.ts:1']],
  [
    'an ignored flaw does not',
    {},
    `// patterns-ignore observer: lives as long as the page\n${LEAKY_OBSERVER}`,
    ['observer summary a.ts:2'],
  ],
  [
    'an old flaw does not',
    { 'a.ts': LEAKY_OBSERVER },
    readingEnvironment(LEAKY_OBSERVER),
    ['global-state-access annotation a.ts:8', 'observer summary a.ts:1'],
  ],
  [
    'an old instance beside a native form does not',
    { ...ANGULAR, 'a.ts': SOUND_OBSERVER },
    readingEnvironment(SOUND_OBSERVER),
    ['global-state-access annotation a.ts:9', 'observer summary a.ts:1'],
  ],
  [
    'a flaw with no written line is an annotation',
    { 'a.ts': SOUND_OBSERVER },
    LEAKY_OBSERVER,
    ['observer annotation a.ts:1'],
  ],
  [
    "a framework's own form is no news",
    ANGULAR,
    "import { Injectable } from '@angular/core';\n@Injectable({ providedIn: 'root' }) class A {}",
    [],
  ],
  [
    'nor is an everyday pattern',
    {},
    'interface Clock { now() }\nclass A { constructor(private c: Clock) {} async a() { await this.c.now(); } async b() { await x; } }',
    [],
  ],
])('%s', async (_, base, source, expected) => {
  expect(said(await reviewOf(base, { 'a.ts': source }))).toEqual(expected);
});

it('a change to one role alters the score of an instance in another file', async () => {
  const variant = (name, body) =>
    `import { Rate } from './rate';\nexport class ${name} implements Rate { cost(kg: number) { ${body} } }`;
  const base = {
    'rate.ts': 'export interface Rate { cost(kg: number): number }',
    'flat.ts': variant('Flat', 'return 5;'),
    'heavy.ts': variant('Heavy', 'return kg;'),
    'parcel.ts':
      "import { Rate } from './rate';\nexport class Parcel { constructor(private rate: Rate) {} quote(kg) { return this.rate.cost(kg); } }",
  };
  const { findings } = await reviewOf(base, { 'air.ts': variant('Air', "throw new Error('Later');") });

  expect(findings).toMatchObject([
    {
      rule: 'strategy',
      file: 'parcel.ts',
      message: expect.stringMatching(/scores 8\.2 out of 10, and scored 8\.8 before/),
    },
  ]);
});
