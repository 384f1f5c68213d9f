import { randomUUID } from 'node:crypto';
import { found, HttpError } from '../http-error.js';

export const appRoutes = {
  'apps/get-authenticated': {
    as: 'app',
    answer: ({ github }) => ({ id: github.app.id, slug: github.app.slug }),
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
