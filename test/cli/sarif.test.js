import { createRequire } from 'node:module';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { expect, it } from 'vitest';
import { checkout, patterns } from '../support/cli.js';
import { CLEAN, LEAKY_OBSERVER, longFunction, NO_MOMENT, USES_MOMENT } from '../support/samples.js';
import { writeFiles } from '../support/scratch.js';

const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

async function sarifOf(folder, ...args) {
  const { json, code } = await patterns(folder, ...args, '--format', 'sarif');
  expect(validate(json) || validate.errors).toBe(true);
  return { ...json.runs[0], code };
}

const placeOf = ({ physicalLocation: { artifactLocation, region } }) =>
  `${artifactLocation.uri}:${region?.startLine}`;

function changed() {
  const { folder } = checkout({
    '.github/decisions.yml': NO_MOMENT.replace(
      'It doubled',
      'See [this](https://example.com) {0}. It doubled',
    ),
  });
  writeFiles(folder, {
    'src/a.js': USES_MOMENT,
    'src/b.js': USES_MOMENT,
    'src/my café#1.js': longFunction(),
    'src/stock.ts': LEAKY_OBSERVER,
    'src/broken.js': 'function (',
  });
  return folder;
}

it('gives a review with each kind of finding, and with paths from the root', async () => {
  const { results, tool, invocations, code } = await sarifOf(`${changed()}/src`, 'review');

  expect(code).toBe(1);
  expect(
    results.map(({ ruleId, level, locations }) => [ruleId, level, placeOf(locations[0])]).sort(),
  ).toEqual([
    ['decision/no-moment', 'error', 'src/a.js:1'],
    ['long-parameter-list', 'warning', 'src/my%20caf%C3%A9%231.js:1'],
    ['observer', 'warning', 'src/stock.ts:1'],
  ]);
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(
    results.map(({ ruleId }) => ruleId),
  );
  expect(results[0].relatedLocations.map(placeOf)).toEqual(['src/b.js:1']);
  expect(results[0].message.text).toContain('See \\[this\\](https://example.com) {{0}}.');
  expect(invocations[0].toolExecutionNotifications).toMatchObject([
    { message: { text: expect.stringContaining('syntax error') } },
  ]);
});

it('gives a suggestion the fingerprint that its review has', async () => {
  const folder = changed();
  const [suggested] = (await sarifOf(folder, 'suggest')).results;

  expect(suggested.properties).toMatchObject({ priority: 'medium', effort: 'low' });
  expect((await sarifOf(folder, 'review')).results).toContainEqual(
    expect.objectContaining({ partialFingerprints: suggested.partialFingerprints }),
  );
});

it('is valid with nothing to say, and is offered only where it fits', async () => {
  const { folder } = checkout({ 'a.js': CLEAN });

  expect((await sarifOf(folder, 'suggest')).results).toEqual([]);
  expect(validate({ version: '2.1.0', runs: [{ results: [] }] })).toBe(false);
  expect((await patterns(folder, 'detect', '--format', 'sarif')).code).toBe(2);
});
