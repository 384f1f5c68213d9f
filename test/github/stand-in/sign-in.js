import { randomUUID } from 'node:crypto';
import { json } from 'node:stream/consumers';

/** GitHub's web flow for an app. Whoever `github.browsing` names is at the keyboard, and agrees. */
export async function serveSignIn(github, request, response) {
  const { pathname, searchParams } = new URL(request.url, github.url);
  if (pathname === '/login/oauth/authorize') {
    if (searchParams.get('client_id') !== github.app.clientId) return response.writeHead(404).end();
    const code = randomUUID();
    github.signInCodes.set(code, github.browsing);
    return response
      .writeHead(302, {
        location: `${github.callbackUrl}?${new URLSearchParams({ code, state: searchParams.get('state') })}`,
      })
      .end();
  }
  const { client_secret: secret, code } = await json(request);
  const login = secret === github.app.clientSecret && github.signInCodes.get(code);
  github.signInCodes.delete(code);
  const token = `ghu_${randomUUID()}`;
  if (login) github.visitors.set(token, login);
  // GitHub answers 200 to a bad code too.
  response
    .writeHead(200, { 'content-type': 'application/json' })
    .end(JSON.stringify(login ? { access_token: token } : { error: 'bad_verification_code' }));
}
