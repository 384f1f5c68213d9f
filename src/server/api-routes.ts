import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import getRawBody from 'raw-body';
import { z } from 'zod';
import { checkFact } from '../commands/fact.ts';
import { factName } from '../memory/team-facts.ts';
import { decode } from '../source/decode.ts';
import { InputError } from '../source/problem.ts';
import { storable } from '../source/yaml-file.ts';
import { decisionsInForce } from '../store/decisions.ts';
import type { RepositoryRef } from '../store/jobs.ts';
import type { Queue } from '../store/queue.ts';
import { repositoriesNamed } from '../store/repositories.ts';
import type { Db } from '../store/schema.ts';
import { listStoredFacts, readFacts, saveFact } from '../store/team-facts.ts';
import type { Grant } from '../store/tokens.ts';
import { grantsOfRequest, UNAUTHORIZED } from './bearer.ts';
import { failure, type Reply, type Route, type Routes } from './http.ts';

const MAX_BODY_BYTES = 4096;
const plainValue = z.union([z.string(), z.number(), z.boolean()]);
const factBody = z.union([plainValue, z.object({ value: plainValue }).transform(({ value }) => value)]);

type Handler = (call: {
  request: IncomingMessage;
  repository: RepositoryRef;
  grant: Grant;
  rest: string[];
}) => Promise<Reply>;

export function apiRoutes(db: Db, queue: Queue): Routes {
  function guarded(needs: Grant['access'], handle: Handler): Route {
    return async (request, _url, [owner = '', name = '', ...rest] = []) => {
      const grants = await grantsOfRequest(db, request);
      if (grants.size === 0) return UNAUTHORIZED;
      const repository = (await repositoriesNamed(db, storable(`${owner}/${name}`))).find(({ id }) =>
        grants.has(id),
      );
      const grant = grants.get(repository?.id ?? 0);
      // The same answer whether or not the repository exists.
      if (!repository || !grant) return failure(404, 'This token reaches no repository of that name.');
      if (needs === 'write' && grant.access !== 'write') return failure(403, 'This token can only read.');
      try {
        return await handle({ request, repository, grant, rest });
      } catch (error) {
        if (error instanceof InputError) return failure(400, error.message);
        throw error;
      }
    };
  }

  return {
    'GET /api/repos/*/*/decisions': guarded('read', async ({ repository }) => {
      const scope = { db, repositoryId: repository.id };
      return {
        status: 200,
        body: { decisions: await decisionsInForce(scope), facts: Object.fromEntries(await readFacts(scope)) },
      };
    }),
    'PUT /api/repos/*/*/facts/*': guarded(
      'write',
      async ({ request, repository, grant, rest: [written = ''] }) => {
        const fact = checkFact(factName(storable(written)), await readValue(request));
        const scope = { db, repositoryId: repository.id };
        const earlier = (await listStoredFacts(scope)).find(
          ({ name, source }) => name === fact.name && source === 'reported',
        );
        await saveFact(scope, { ...fact, source: 'reported', origin: `token ${grant.name}`, at: new Date() });
        // A monitor may send the same figure every minute, which changes no verdict.
        if (earlier?.value !== fact.value)
          await queue.send({ type: 'sweep', repository, recheck: true }, randomUUID());
        return { status: 200, body: fact };
      },
    ),
  };
}

/** `{"value": 12}`, or the value alone as JSON or as plain text. */
async function readValue(request: IncomingMessage): Promise<string> {
  const bytes = await getRawBody(request, { limit: MAX_BODY_BYTES }).catch(() => {
    throw new InputError(`The body is incomplete, or larger than ${MAX_BODY_BYTES} bytes.`);
  });
  const text = storable(decode(bytes)).trim();
  if (!/^["[{]/.test(text)) return text;
  try {
    return storable(String(factBody.parse(JSON.parse(text)))).trim();
  } catch {
    throw new InputError('Expected a body such as `{"value": 12000}`.');
  }
}
