import type { IncomingMessage } from 'node:http';
import getRawBody from 'raw-body';
import { hasStatus, unless } from '../../github/failures.ts';
import type { Services } from '../../github/session.ts';
import { userClient } from '../../github/token-access.ts';
import { markup } from '../../report/html.ts';
import { storable } from '../../source/yaml-file.ts';
import { fullName, repositoriesNamed, repositoriesWithIds } from '../../store/repositories.ts';
import type { Reply, Route, Routes } from '../http.ts';
import type { Settings } from '../settings.ts';
import { decide } from './actions.ts';
import { activityPage } from './activity-page.ts';
import { decisionPage, decisionsPage } from './decision-pages.ts';
import { graphPage } from './graph-page.ts';
import { notice, page, STYLE_PATH, table } from './layout.ts';
import { CALLBACK_PATH, signedOut, signIn, type Visitor } from './sign-in.ts';
import { STYLE } from './style.ts';
import { addressOf, type Visit } from './visit.ts';

const MAX_FORM_BYTES = 4096;

interface Asked {
  visitor: Visitor;
  request: IncomingMessage;
  url: URL;
  steps: string[];
  form: URLSearchParams;
}

/** Nothing, for a form that another site could have sent. */
async function formOf(request: IncomingMessage, { formKey }: Visitor): Promise<URLSearchParams | undefined> {
  if (request.method !== 'POST') return new URLSearchParams();
  const form = new URLSearchParams(
    await getRawBody(request, { limit: MAX_FORM_BYTES, encoding: 'utf8' }).catch(() => ''),
  );
  return form.get('form_key') === formKey &&
    (request.headers['sec-fetch-site'] ?? 'same-origin') === 'same-origin'
    ? form
    : undefined;
}

/** Each page asks GitHub, with the visitor's own token, what they may see. Nothing of that is remembered. */
export function dashboardRoutes(services: Services, settings: Settings): Routes {
  const { db } = services.database;
  const style: Routes = {
    [`GET ${STYLE_PATH}`]: () => ({ status: 200, body: STYLE, headers: { 'content-type': 'text/css' } }),
  };
  if (!settings.client)
    return {
      ...style,
      'GET /': () =>
        notice(503, 'The dashboard is off', 'Set GITHUB_CLIENT_ID and GITHUB_CLIENT_SECRET to turn it on.'),
    };
  const gate = signIn(settings, settings.client);

  function signed(answer: (asked: Asked) => Reply | Promise<Reply>): Route {
    return async (request, url, steps = []) => {
      const visitor = await gate.visitorOf(request);
      const welcome = markup`<p>What your team has tried, why it stopped, and when to think again.</p><p><a class="button" href="/auth/sign-in">Sign in with GitHub</a></p>`;
      if (!visitor) return page('Sign in', welcome, undefined, url.pathname === '/' ? 200 : 401);
      const form = await formOf(request, visitor);
      if (!form) return notice(403, 'Nothing was changed', 'That form did not come from this site.', visitor);
      try {
        return await answer({ visitor, request, url, steps, form });
      } catch (error) {
        if (hasStatus(error, 401)) return signedOut(request);
        throw error;
      }
    };
  }

  function visiting(answer: (visit: Visit, asked: Asked & { key: string }) => Promise<Reply>): Route {
    return signed(async (asked) => {
      const {
        visitor,
        steps: [owner = '', repo = '', key = ''],
      } = asked;
      const known = await repositoriesNamed(db, storable(`${owner}/${repo}`));
      const seen =
        known.length > 0
          ? await unless(
              [403, 404],
              userClient(visitor.token, settings.github.api).rest.repos.get({ owner, repo }),
            )
          : undefined;
      const repository = known.find(({ id }) => id === seen?.data.id);
      // The same answer whether or not the repository exists.
      if (!repository)
        return notice(404, 'Not found', 'There is no such repository, or you cannot read it.', visitor);
      const visit = {
        visitor,
        repository,
        store: { db, repositoryId: repository.id },
        canWrite: seen?.data.permissions?.push === true,
        home: `${settings.github.web}/${fullName(repository)}`,
      };
      return answer(visit, { ...asked, key: storable(key) });
    });
  }

  async function listRepositories({ visitor }: Asked): Promise<Reply> {
    const { paginate, rest } = userClient(visitor.token, settings.github.api);
    const ids: number[] = [];
    for (const { id } of await paginate(rest.apps.listInstallationsForAuthenticatedUser, { per_page: 100 })) {
      const readable = await unless(
        [403, 404],
        paginate(rest.apps.listInstallationReposForAuthenticatedUser, { installation_id: id, per_page: 100 }),
      );
      ids.push(...(readable ?? []).map((repository) => repository.id));
    }
    const repositories = (await repositoriesWithIds(db, ids)).sort((a, b) =>
      fullName(a).localeCompare(fullName(b)),
    );
    const rows = repositories.map((repository) => [
      markup`<a href="${addressOf(repository)}">${fullName(repository)}</a>`,
    ]);
    return page(
      'Repositories',
      table(['Name'], rows, 'The app is installed on no repository that you can read.'),
      visitor,
    );
  }

  return {
    ...style,
    'GET /': signed(listRepositories),
    'GET /auth/sign-in': gate.begin,
    [`GET ${CALLBACK_PATH}`]: gate.finish,
    'POST /auth/sign-out': signed(({ request }) => signedOut(request)),
    'GET /repos/*/*': visiting((visit, { url }) => decisionsPage(visit, url)),
    'GET /repos/*/*/graph': visiting(graphPage),
    'GET /repos/*/*/activity': visiting(activityPage),
    'GET /repos/*/*/decisions/*': visiting((visit, { key }) => decisionPage(visit, key)),
    'POST /repos/*/*/decisions/*': visiting((visit, { key, form }) => decide(services, visit, key, form)),
  };
}
