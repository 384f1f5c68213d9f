import { randomUUID } from 'node:crypto';
import { found, HttpError } from '../http-error.js';

export const appRoutes = {
  'apps/get-authenticated': {
    as: 'app',
    answer: ({ github }) => ({ id: github.app.id, slug: github.app.slug }),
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
