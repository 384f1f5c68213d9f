import { format, resolveConfig } from 'prettier';
import { ENFORCEMENTS, KINDS, SOURCES, STATUSES } from '../src/memory/decision.ts';
import { MODES } from '../src/review/modes/mode.ts';
import { PLACEMENTS } from '../src/rules/detect-smells.ts';
import { LEVELS, signatures } from '../src/rules/signatures.ts';
import { shippedPath } from '../src/source/package-root.ts';

// For editors. They describe the plain spelling; the parsers take looser ones too, and check more.
const text = { type: ['string', 'number'] };
const count = { type: 'integer', minimum: 0 };
const share = { type: 'number', minimum: 0, maximum: 1 };
const told = (description, schema = text) => ({ description, ...schema });
const map = (properties, required) => ({ type: 'object', additionalProperties: false, properties, required });
const list = (item = text) => ({ anyOf: [{ type: 'array', items: item }, item] });
const each = (names, schema) => Object.fromEntries(names.map((name) => [name, schema]));

function patternsSchema() {
  const { smells, patterns } = signatures();
  const rule = {
    anyOf: [
      { enum: ['off', 'on', true, false] },
      map({ severity: { enum: LEVELS }, threshold: count, placement: { enum: PLACEMENTS } }),
    ],
  };
  return {
    definitions: { rule },
    ...map({
      _extends: told('repository, owner/repository or owner/repository:path.yml'),
      rules: told(
        'Settings for each rule',
        map(each([...smells.keys(), ...patterns.keys()], { $ref: '#/definitions/rule' })),
      ),
      ignore: told('Globs that get no advice. Decisions still apply', list()),
      fail_on: told('What fails the check', { enum: ['decisions', 'never', ...LEVELS] }),
      max_comments: told('Inline comments in one review, 20 at most', count),
      modes: told(
        'Overrides, and the divergence that alerts',
        map({
          ...each(MODES, { enum: ['auto', 'force', 'disable', 'off', 'on', true, false] }),
          divergence: share,
        }),
      ),
      watch: told('Globs under which a new file fires the prospective mode', list()),
      owners: told('Logins and teams to mention when a pull request alerts', list()),
      adr_paths: told('Globs of ADRs that are not in a usual folder', list()),
      signatures: told("The team's own patterns", list({ type: 'object', required: ['id', 'signals'] })),
    }),
  };
}

function decisionsSchema() {
  const { smells, patterns } = signatures();
  const remarks = { note: text, proposed: { type: 'boolean' } };
  const match = map({
    packages: told('Names or globs of imports and dependencies', list()),
    code: told('ast-grep patterns', list()),
    patterns: list({ enum: [...patterns.keys()] }),
    smells: list({ enum: [...smells.keys()] }),
    files: told('Globs of added files', list()),
    text: told('RE2 expressions, for added lines', list()),
    paths: told('Only within these globs', list()),
    except: told('Not within these globs', list()),
  });
  const decision = map(
    {
      key: told('Its name in comments'),
      why: told('The reason'),
      ...{
        kind: { enum: KINDS },
        status: { enum: STATUSES },
        enforce: { enum: ENFORCEMENTS },
        certainty: share,
        match,
      },
      ...each(['approach', 'instead', 'decided_by', 'signal_type'], text),
      decided: told('YYYY-MM-DD or YYYY-MM'),
      revisit_when: told('A condition, such as: team > 10 engineers OR after 2027-03'),
      links: list(map({ to: text, relation: text, ...remarks }, ['to', 'relation'])),
      resources: list(map({ ...each(['name', 'url', 'path', 'type'], text), ...remarks }, ['name'])),
      ...{
        meta: { type: 'object' },
        scope: { enum: ['repository', 'owner'] },
        source: map({ type: { enum: SOURCES }, path: text }),
        history: { type: 'array' },
      },
    },
    ['key', 'why'],
  );
  return map({ version: { const: 1 }, decisions: { type: 'array', items: decision } });
}

/** The text of each schema, by its path. */
export async function schemaFiles() {
  const files = Object.entries({ patterns: patternsSchema(), decisions: decisionsSchema() }).map(
    async ([name, schema]) => {
      const path = shippedPath(`schemas/${name}.schema.json`);
      const json = JSON.stringify({
        $schema: 'http://json-schema.org/draft-07/schema#',
        title: `.github/${name}.yml`,
        ...schema,
      });
      return [path, await format(json, { ...(await resolveConfig(path)), parser: 'json' })];
    },
  );
  return Promise.all(files);
}
