import { verify } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { answerGraphql } from './graphql.js';
import { found, HttpError } from './http-error.js';
import { describeOperations } from './openapi.js';
import { appRoutes } from './routes/apps.js';
import { checkRoutes } from './routes/checks.js';
import { codeRoutes } from './routes/code.js';
import { issueRoutes } from './routes/issues.js';
import { pullRoutes } from './routes/pulls.js';

const ROUTES = { ...appRoutes, ...codeRoutes, ...pullRoutes, ...issueRoutes, ...checkRoutes };
const OPERATIONS = describeOperations(Object.keys(ROUTES));

/** Serves one request as GitHub Enterprise Server would: REST under `/api/v3`, GraphQL at `/api/graphql`. */
export async function serveApi(github, request, response) {
  const url = new URL(request.url, github.url);
  // A client that is killed leaves its request unfinished.
  const raw = await text(request).catch(() => undefined);
  if (raw === undefined) return;
  const started = performance.now();
  const call = {
    github,
    request,
    url,
    query: Object.fromEntries(url.searchParams),
    body: raw ? JSON.parse(raw) : undefined,
  };
  let reply;
  try {
    const { id, run } = route(call);
    github.calls.push(id);
    reply = await github.withFaults(id, run);
  } catch (error) {
    if (!(error instanceof HttpError)) github.violations.push(error.stack);
    reply = {
      status: error.status ?? 500,
      headers: error.headers,
      data: { message: error.message, errors: error.errors },
    };
  }
  github.busyMs += performance.now() - started;
  if (reply.status === 0) request.socket.destroy();
  else
    response
      .writeHead(reply.status, { 'content-type': 'application/json; charset=utf-8', ...reply.headers })
      .end(
        JSON.stringify(reply.data, (_, value) =>
          typeof value === 'bigint' ? `bigint:${value}` : value,
        )?.replace(/"bigint:(\d+)"/g, '$1'),
      );
}

function route(call) {
  const { github, request, url } = call;
  if (url.pathname === '/api/graphql') {
    return {
      id: 'graphql',
      run: async () => ({
        status: 200,
        data: await answerGraphql(github, installationOf(call), loginOf(call), call.body),
      }),
    };
  }
  const path = url.pathname.replace(/^\/api\/v3/, '');
  const operation = OPERATIONS.find(({ method, pattern }) => method === request.method && pattern.test(path));
  if (!operation) throw new Error(`The stand-in has no route for ${request.method} ${url.pathname}`);
  const params = Object.fromEntries(
    Object.entries(operation.pattern.exec(path).groups ?? {}).map(([name, value]) => [
      name,
      decodeURIComponent(value),
    ]),
  );
  return { id: operation.id, run: () => perform(operation, { ...call, params }) };
}

async function perform(operation, call) {
  const { as, needs, answer, paged, status = 200 } = ROUTES[operation.id];
  const visitor = call.github.visitors.get(tokenOf(call));
  if (as === 'app') checkAppToken(call);
  else if (visitor) asVisitor(call, visitor, as);
  else if (as === 'user') call.login = loginOf(call);
  else if (as !== 'anyone') {
    call.login = loginOf(call);
    const installation = installationOf(call);
    const name = `${call.params.owner}/${call.params.repo}`;
    const isReachable = (repository) =>
      repository.installation === installation || (!repository.isPrivate && call.request.method === 'GET');
    call.repository = found(
      call.github.repositories.find(
        (repository) => repository.names.includes(name) && isReachable(repository),
      ),
    );
    const [permission, level] = (typeof needs === 'function' ? needs(call) : needs).split(':');
    if (![level, 'write'].includes(installation.permissions[permission])) {
      throw new HttpError(403, 'Resource not accessible by integration', {
        headers: { 'x-accepted-github-permissions': `${permission}=${level}` },
      });
    }
  }
  const fault = operation.faultIn(call.query, call.body);
  if (fault) throw new Error(`${operation.id}: ${fault}`);
  const data = await answer(call);
  return paged ? page(call, data, paged) : { status, data };
}

/** A person's token reaches what they can read, and only through the few calls that the dashboard needs. */
function asVisitor(call, login, as) {
  const { github, params, request } = call;
  call.login = login;
  if (as === 'user') return;
  if (request.method !== 'GET') throw new Error("A write was made with a visitor's token");
  call.repository = found(
    github.repositories.find(
      ({ names, isPrivate, access }) =>
        names.includes(`${params.owner}/${params.repo}`) && (!isPrivate || access[login]),
    ),
  );
}

function page({ url, query }, items, wrapper) {
  const [size, number] = [
    Math.min(Number(query.per_page ?? 30), 100),
    Number(query.page ?? query.cursor ?? 1),
  ];
  const shown = items.slice((number - 1) * size, number * size);
  const next = new URL(url);
  next.searchParams.set(wrapper === 'cursor' ? wrapper : 'page', number + 1);
  return {
    status: 200,
    headers: number * size < items.length ? { link: `<${next}>; rel="next"` } : {},
    data: wrapper === true || wrapper === 'cursor' ? shown : { total_count: items.length, [wrapper]: shown },
  };
}

function tokenOf({ request }) {
  return /^(?:token|bearer) (.+)$/i.exec(request.headers.authorization ?? '')?.[1];
}

function loginOf(call) {
  installationOf(call);
  return call.github.bearers.get(tokenOf(call)) ?? call.github.app.login;
}

function installationOf(call) {
  const { github } = call;
  const installation = github.tokens.get(tokenOf(call));
  if (!installation || !github.installations.has(installation.id))
    throw new HttpError(401, 'Bad credentials');
  if (installation.suspended) throw new HttpError(403, 'This installation has been suspended');
  return installation;
}

function checkAppToken({ github, request }) {
  const [, signed = '', payload, signature = ''] =
    /^bearer ([\w-]+\.([\w-]+))\.([\w-]+)$/i.exec(request.headers.authorization ?? '') ?? [];
  const isSigned = verify(
    'RSA-SHA256',
    Buffer.from(signed),
    github.app.publicKey,
    Buffer.from(signature, 'base64url'),
  );
  const claims = isSigned ? JSON.parse(Buffer.from(payload, 'base64url')) : {};
  const now = Date.now() / 1000;
  if (Number(claims.iss) !== github.app.id || !(claims.exp > now && claims.exp <= now + 600)) {
    throw new HttpError(401, 'A JSON web token could not be decoded');
  }
}
