import { createHash, randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { parse, serialize } from 'cookie';
import { EncryptJWT, jwtDecrypt } from 'jose';
import { timedFetch } from '../../github/timed-fetch.ts';
import { userClient } from '../../github/token-access.ts';
import type { Reply, Route } from '../http.ts';
import type { Settings } from '../settings.ts';
import { notice } from './layout.ts';

export const CALLBACK_PATH = '/auth/callback';
const [VISITOR, STATE] = ['patterns_visitor', 'patterns_state'];
// As long as GitHub's own token lasts.
const VISIT_SECONDS = 8 * 3600;

/** Someone who has signed in. It lives in an encrypted cookie, so any replica knows them and the database holds no token. */
export interface Visitor {
  login: string;
  token: string;
  /** Each form carries it back. */
  formKey: string;
}

export interface SignIn {
  begin: Route;
  finish: Route;
  visitorOf(request: IncomingMessage): Promise<Visitor | undefined>;
}

function cookie(request: IncomingMessage, name: string, value: string, maxAge: number): string {
  return serialize(name, value, {
    httpOnly: true,
    sameSite: 'lax',
    path: '/',
    maxAge,
    secure: request.headers['x-forwarded-proto'] === 'https',
  });
}

export function signedOut(request: IncomingMessage): Reply {
  return { status: 303, headers: { location: '/', 'set-cookie': cookie(request, VISITOR, '', 0) } };
}

export function signIn({ github }: Settings, client: { id: string; secret: string }): SignIn {
  const key = createHash('sha256').update(`dashboard ${client.secret}`).digest();
  return {
    begin(request) {
      const state = randomUUID();
      const location = `${github.web}/login/oauth/authorize?${new URLSearchParams({ client_id: client.id, state }).toString()}`;
      return { status: 302, headers: { location, 'set-cookie': cookie(request, STATE, state, 600) } };
    },
    async finish(request, { searchParams }) {
      const [code, state] = [searchParams.get('code'), parse(request.headers.cookie ?? '')[STATE]];
      if (!code || !state || state !== searchParams.get('state'))
        return notice(400, 'Not signed in', 'This sign-in was cancelled, or did not begin here.');
      const response = await timedFetch(`${github.web}/login/oauth/access_token`, {
        ...{ method: 'POST', headers: { accept: 'application/json', 'content-type': 'application/json' } },
        body: JSON.stringify({ client_id: client.id, client_secret: client.secret, code }),
      });
      const { access_token: token, error = `status ${response.status}` } = (await response
        .json()
        .catch(() => ({}))) as Partial<Record<string, string>>;
      if (!token) return notice(502, 'Not signed in', `GitHub refused the sign-in: ${error}.`);
      const { login } = (await userClient(token, github.api).rest.users.getAuthenticated()).data;
      const sealed = await new EncryptJWT({ login, token, formKey: randomUUID() } satisfies Visitor)
        .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
        .setExpirationTime(`${VISIT_SECONDS}s`)
        .encrypt(key);
      return {
        status: 303,
        headers: { location: '/', 'set-cookie': cookie(request, VISITOR, sealed, VISIT_SECONDS) },
      };
    },
    visitorOf: (request) =>
      jwtDecrypt<Visitor>(parse(request.headers.cookie ?? '')[VISITOR] ?? '', key).then(
        ({ payload }) => payload,
        () => undefined,
      ),
  };
}
