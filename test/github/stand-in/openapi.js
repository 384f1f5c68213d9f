import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';

// The package's entry point would load every edition of the description, 400 MB in all.
const path = createRequire(import.meta.url)
  .resolve('@octokit/openapi')
  .replace(/index\.js$/, 'generated/api.github.com.json');
const description = JSON.parse(readFileSync(path, 'utf8'));
const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false });

// These hold slashes, which clients may or may not encode.
const SPANNING = new Set(['ref', 'path', 'basehead']);

// The description marks some `oneOf`s as nullable, which the validator allows only beside a type.
function withoutBareNullable(key, value) {
  return key === 'nullable' && !this.type ? undefined : value;
}

/** Matchers and request checks for the named operations, from GitHub's own description of them. */
export function describeOperations(ids) {
  const operations = Object.entries(description.paths).flatMap(([template, methods]) =>
    Object.entries(methods)
      .filter(([, operation]) => ids.includes(operation.operationId))
      .map(([method, operation]) => describe(method.toUpperCase(), template, operation)),
  );
  const unknown = ids.filter((id) => !operations.some((operation) => operation.id === id));
  if (unknown.length > 0) throw new Error(`GitHub has no operation ${unknown.join(', ')}`);
  return operations;
}

function describe(method, template, operation) {
  const source = template.replace(/{(\w+)}/g, (_, name) => {
    if (SPANNING.has(name)) return `(?<${name}>.+)`;
    return /_(id|number)$/.test(name) ? `(?<${name}>\\d+)` : `(?<${name}>[^/]+)`;
  });
  const parameters = (operation.parameters ?? []).map(
    (entry) => description.components.parameters[entry.$ref?.split('/').at(-1)] ?? entry,
  );
  const schema = operation.requestBody?.content['application/json']?.schema;
  let validate;

  return {
    id: operation.operationId,
    method,
    pattern: new RegExp(`^${source}$`),
    /** How a request departs from the description, if it does. */
    faultIn(query, body) {
      for (const [name, value] of Object.entries(query)) {
        const known = parameters.find((parameter) => parameter.in === 'query' && parameter.name === name);
        if (!known || known.schema.enum?.includes(value) === false)
          return `unknown query parameter ${name}=${value}`;
      }
      if (!schema || (body === undefined && !operation.requestBody.required)) return undefined;
      const extra = Object.keys(body ?? {}).find((name) => schema.properties && !(name in schema.properties));
      if (extra) return `unknown field ${extra}`;
      validate ??= ajv.compile({
        ...JSON.parse(JSON.stringify(schema), withoutBareNullable),
        components: JSON.stringify(schema).includes('$ref') ? description.components : undefined,
      });
      return validate(body) ? undefined : ajv.errorsText(validate.errors);
    },
  };
}
