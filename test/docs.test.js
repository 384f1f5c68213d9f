import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { schemaFiles } from '../scripts/schemas.js';
import { REFERENCE_PATH, ruleReference } from '../scripts/rule-reference.js';
import { readDecision } from '../src/commands/record-verbs.ts';
import { INSTRUCTIONS } from '../src/mcp/server.ts';
import { parseDecisions } from '../src/memory/decisions-file.ts';
import { parseConfig } from '../src/review/config.ts';

const page = (name) => readFileSync(new URL(`../docs/${name}.md`, import.meta.url), 'utf8');
const yamlIn = (name) => /```yaml\n([^]*?)```/.exec(page(name))[1];

it('the rule reference is what `npm run docs` writes', async () => {
  expect(readFileSync(REFERENCE_PATH, 'utf8')).toBe(await ruleReference());
});

it('the example files are valid', async () => {
  expect(parseDecisions('decisions.yml', yamlIn('decisions')).value).toMatchObject([
    { key: 'no-grpc-streaming', enforce: 'block' },
  ]);
  expect(
    (await parseConfig('patterns.yml', yamlIn('config'), async () => ({ text: '' }))).value,
  ).toMatchObject({ maxComments: 10 });
});

it('the example rejections match packages', () => {
  const commands = page('commands').match(/(?<=^\/patterns reject ).*/gm);

  expect(commands.map((text) => readDecision('rejection', text).match.packages)).toEqual([
    ['moment'],
    ['typeorm', 'sequelize'],
  ]);
});

it('the instructions for agents are those that the server sends', () => {
  expect(
    page('agents')
      .match(/(?<=^> ).*/gm)
      .join(' '),
  ).toBe(INSTRUCTIONS);
});

it('the schemas are what `npm run docs` writes, take the example files, and refuse a slip', async () => {
  for (const [path, text] of await schemaFiles()) {
    expect(readFileSync(path, 'utf8')).toBe(text);
    const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(text));
    const example = yamlIn(path.endsWith('patterns.schema.json') ? 'config' : 'decisions');
    expect([
      validate(parse(example)),
      validate(parse(example.replace(/\b(threshold|packages):/, 'slip:'))),
    ]).toEqual([true, false]);
  }
});
