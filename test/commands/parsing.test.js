import { describe, expect, it } from 'vitest';
import { parseArguments } from '../../src/commands/arguments.ts';
import { parseFact } from '../../src/commands/fact.ts';
import { findCommands } from '../../src/commands/find-commands.ts';
import { readDecision } from '../../src/commands/record-verbs.ts';

it.each([
  ['Thanks!\r\n/Patterns  help\r\n /design-patterns detect src/a_b*.ts', ['help', 'detect src/a_b*.ts']],
  ['```\ncode\n```\n/patterns help', ['help']],
  ['> quoted\n\n/patterns help', ['help']],
  ['/patterns detect `src/a.ts`', ['detect `src/a.ts`']],
  ['/patterns fact a `1`\n/patterns fact b `2`', ['fact a `1`', 'fact b `2`']],
  ['Try /patterns help', []],
  ['/patternshelp', []],
  ['> /patterns help', []],
  ['~~~\n/patterns help\n~~~', []],
  ['````\n```\n/patterns help\n````', []],
  ['```\n/patterns help', []],
  ['    /patterns help', []],
  ['<!--\n/patterns help\n-->', []],
  ['`a\n/patterns help\nb`', []],
])('the commands in %j are %j', (body, expected) => {
  expect(findCommands(body)).toEqual(expected);
});

describe('options', () => {
  const KINDS = { pattern: 'value', detailed: 'flag' };

  it.each(['--pattern=a', '--pattern a', 'pattern:"a"', 'Pattern:“a”', '—pattern ‘a’', 'pattern: a'])(
    'read %s',
    (text) => {
      expect(parseArguments(`\`my src\` ${text} --detailed`, KINDS)).toEqual({
        words: ['my src'],
        options: { pattern: 'a', detailed: 'true' },
      });
    },
  );

  it('need their values', () => {
    expect(() => parseArguments('--pattern --detailed', KINDS)).toThrow('`--pattern` needs a value.');
  });
});

describe('reject', () => {
  it.each([
    ['moment because it is big', { key: 'no-moment', match: { packages: ['moment'] }, why: 'it is big' }],
    [
      '`@grpc/*` BECAUSE ops, instead REST; revisit when team > 3',
      {
        key: 'no-grpc',
        match: { packages: ['@grpc/*'] },
        why: 'ops',
        instead: 'REST',
        revisit_when: 'team > 3',
      },
    ],
    [
      'lodash and underscore because we use ES instead of them',
      {
        match: { packages: ['lodash', 'lodash-es', 'lodash.*', 'underscore'] },
        why: 'we use ES instead of them',
      },
    ],
    [
      'the moment library because size revisit_when: “after 2027” instead luxon',
      { match: { packages: ['moment'] }, revisit_when: 'after 2027', instead: 'luxon' },
    ],
    [
      "server side rendering because it's slow",
      { key: 'no-server-side-rendering', match: {}, why: "it's slow" },
    ],
    [
      'the Singleton pattern because tests',
      { key: 'no-singleton-pattern', match: { patterns: ['singleton'] } },
    ],
    [
      'ORMs because raw SQL',
      { key: 'no-orms', enforce: 'block', match: { packages: expect.arrayContaining(['typeorm']) } },
    ],
    ['using default exports because grep', { match: { code: ['export default $X'] } }],
    [
      'CSS in JS and global state because slow',
      { match: { packages: expect.arrayContaining(['styled-components']), smells: ['global-state-access'] } },
    ],
    ['`graphql` because size', { match: { packages: expect.arrayContaining(['graphql']) } }],
    ['Redux for server state because caching', { enforce: 'note' }],
    [
      'clocks because tests --code `Date.now()` --except "test, *.{md,txt}"',
      { why: 'tests', match: { code: ['Date.now()'], except: ['test', '*.{md,txt}'] } },
    ],
    ['factories because noise', { match: { patterns: ['factory-method'] } }],
    [
      'big ORMs because raw SQL --packages=typeorm,prisma --key no-orm',
      { key: 'no-orm', match: { packages: ['typeorm', 'prisma'] }, why: 'raw SQL' },
    ],
  ])('reads %s', (text, expected) => {
    expect(readDecision('rejection', text)).toMatchObject(expected);
  });

  it.each([
    'moment',
    'because it is big',
    'moment because',
    'moment because revisit when team > 3',
    'moment because big revisit when',
  ])('refuses %s', (text) => {
    expect(() => readDecision('rejection', text)).toThrow(/Say what is rejected|is missing/);
  });
});

describe('constrain and remember', () => {
  it.each([
    ['constraint', 'no GraphQL because the gateway cannot cache it', { key: 'no-graphql', enforce: 'block' }],
    [
      'constraint',
      'must use Postgres because of the contract',
      { key: 'must-use-postgres', enforce: 'note' },
    ],
    [
      'failure',
      'streams dropped under load',
      { key: 'streams-dropped-under-load', why: 'streams dropped under load', enforce: 'note' },
    ],
    ['convention', 'log through pino --code "console.log($$$)"', { enforce: 'warn' }],
  ])('read the %s %s', (kind, text, expected) => {
    expect(readDecision(kind, text)).toMatchObject({ kind, ...expected });
  });
});

describe('fact', () => {
  it.each([
    ['team 12', 'team', '12'],
    ['Team size: 12.', 'team', '12'],
    ['concurrent users = 12,000', 'concurrent_users', '12,000'],
    ['p95 latency 0.3 s', 'p95_latency', '0.3 s'],
    ['“top 10 share” 40%', 'top_10_share', '40%'],
    ['package:react 19.1.0', 'package:react', '19.1.0'],
    ['issue:acme/api#12 closed', 'issue:acme/api#12', 'closed'],
  ])('reads %s', (text, name, value) => {
    expect(parseFact(text)).toEqual({ name, value });
  });

  it.each(['team', 'team many', 'users 12,5'])('refuses %s', (text) => {
    expect(() => parseFact(text)).toThrow(/Give a name and a value|is not a number/);
  });
});
