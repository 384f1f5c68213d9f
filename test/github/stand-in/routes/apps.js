import { randomUUID } from 'node:crypto';
import { found, HttpError } from '../http-error.js';
import { repositoryShape, timestamp } from '../shapes.js';

export const appRoutes = {
  'apps/get-authenticated': {
    as: 'app',
    answer: ({ github: { app, url } }) => ({
      id: app.id,
      slug: app.slug,
      permissions: app.permissions,
      events: app.events,
      html_url: `${url}/apps/${app.slug}`,
    }),
  },
  'apps/list-installations': {
    as: 'app',
    paged: true,
    answer: ({ github }) =>
      [...github.installations.values()].map(({ id, permissions, suspended }) => ({
        id,
        permissions,
        account: { login: 'acme' },
        suspended_at: suspended ? timestamp() : null,
      })),
  },
  'apps/get-webhook-config-for-app': { as: 'app', answer: ({ github }) => ({ url: github.webhookUrl }) },
  'apps/list-installations-for-authenticated-user': {
    as: 'user',
    paged: 'installations',
    answer: ({ github, login }) =>
      [
        ...new Set(
          github.repositories
            .filter(({ access }) => access[login])
            .map(({ installation }) => installation.id),
        ),
      ].map((id) => ({ id })),
  },
  'apps/list-installation-repos-for-authenticated-user': {
    as: 'user',
    paged: 'repositories',
    answer: ({ github, login, params }) =>
      github.repositories
        .filter(
          ({ access, installation }) => access[login] && installation.id === Number(params.installation_id),
        )
        .map(repositoryShape),
  },
  'apps/list-webhook-deliveries': {
    as: 'app',
    paged: 'cursor',
    answer: ({ github }) =>
      github.attempts.toReversed().map(({ id, delivery, status, at }) => ({
        id,
        guid: delivery.id,
        status_code: status,
        delivered_at: at,
      })),
  },
  'apps/redeliver-webhook-delivery': {
    as: 'app',
    status: 202,
    async answer({ github, params }) {
      const { delivery } = found(github.attempts.find(({ id }) => String(id) === params.delivery_id));
      await github.deliver(delivery).catch(() => undefined);
      return {};
    },
  },
  'users/get-authenticated': {
    as: 'user',
    answer({ login }) {
      if (login.endsWith('[bot]')) throw new HttpError(403, 'Resource not accessible by integration');
      return { login };
    },
  },
  'apps/create-installation-access-token': {
    as: 'app',
    status: 201,
    answer({ github, params }) {
      const installation = found(github.installations.get(Number(params.installation_id)));
      if (installation.suspended) throw new HttpError(403, 'This installation has been suspended');
      const token = `ghs_${randomUUID()}`;
      github.tokens.set(token, installation);
      return {
        token,
        expires_at: new Date(Date.now() + 3_600_000).toISOString(),
        permissions: installation.permissions,
        repository_selection: 'all',
      };
    },
  },
  'apps/create-from-manifest': {
    as: 'anyone',
    status: 201,
    answer({ github, params }) {
      if (!github.manifestCodes.delete(params.code)) throw new HttpError(404, 'Not Found');
      const { id, slug, privateKey, secret } = github.app;
      return {
        id,
        pem: privateKey,
        webhook_secret: secret,
        client_id: 'client',
        client_secret: 'client-secret',
        html_url: `${github.url}/apps/${slug}`,
      };
    },
  },
};
