import { createPrivateKey } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseEnv } from 'node:util';
import { getPrivateKey } from '@probot/get-private-key';
import { z } from 'zod';
import type { Credentials } from '../github/client.ts';
import { decode } from '../source/decode.ts';
import { InputError, messageOf } from '../source/problem.ts';
import { oneOf } from '../source/yaml-file.ts';
import type { DatabaseLocation } from '../store/database.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Settings {
  /** None until the app is registered. */
  credentials?: Credentials;
  /** For signing in to the dashboard. */
  client?: { id: string; secret: string };
  github: { web: string; api: string };
  host: string;
  port: number;
  role: 'all' | 'web' | 'worker';
  database: DatabaseLocation;
  proxyUrl?: string;
  retentionDays: number;
  logLevel: string;
}

const schema = z.object({
  APP_ID: z.string().regex(/^\d+$/, "must be the app's number").optional(),
  WEBHOOK_SECRET: z.string().optional(),
  GITHUB_CLIENT_ID: z.string().optional(),
  GITHUB_CLIENT_SECRET: z.string().optional(),
  PORT: z
    .string()
    .regex(/^\d{1,5}$/, 'must be a number')
    .transform(Number)
    .pipe(z.number().max(65_535, 'must be 65535 or less'))
    .default(3000),
  HOST: z.string().default('localhost'),
  GHE_HOST: z
    .string()
    .regex(/^[^/\s]+$/, 'must be a host name, without a scheme or a path')
    .optional(),
  GHE_PROTOCOL: oneOf(['https', 'http']).default('https'),
  WEBHOOK_PROXY_URL: z.url('must be a URL').optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgres://')
    .optional(),
  DATA_DIR: z.string().default('.data'),
  ROLE: oneOf(['all', 'web', 'worker']).default('all'),
  RETENTION_DAYS: z
    .string()
    .regex(/^\d{1,5}$/, 'must be a number of days')
    .transform(Number)
    .default(90),
  LOG_LEVEL: oneOf(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent']).default('info'),
});

/** The variables of `.env` in a folder, under those of the real environment. An empty one counts as unset. */
export function withEnvFile(folder: string, environment: Environment): Environment {
  const path = join(folder, '.env');
  const fromFile = existsSync(path) ? (parseEnv(decode(readFileSync(path))) as Environment) : {};
  return Object.fromEntries(
    [...Object.entries(fromFile), ...Object.entries(environment)].filter(([, value]) => value),
  );
}

function parsed(environment: Environment): z.infer<typeof schema> {
  const { data, error } = schema.safeParse(environment);
  if (error)
    throw new InputError(error.issues.map(({ path, message }) => `${path.join()}: ${message}.`).join('\n'));
  return data;
}

export function readDatabaseLocation(environment: Environment, folder: string): DatabaseLocation {
  const { DATABASE_URL: url, DATA_DIR } = parsed(environment);
  return url === undefined ? { folder: resolve(folder, DATA_DIR) } : { url };
}

export function readSettings(environment: Environment, folder: string): Settings {
  const data = parsed(environment);
  if (data.ROLE !== 'all' && data.DATABASE_URL === undefined) {
    throw new InputError(
      `ROLE=${data.ROLE} needs DATABASE_URL: the embedded database serves one process only.`,
    );
  }
  const enterprise = data.GHE_HOST && `${data.GHE_PROTOCOL}://${data.GHE_HOST}`;
  const github = enterprise
    ? { web: enterprise, api: `${enterprise}/api/v3` }
    : { web: 'https://github.com', api: 'https://api.github.com' };
  return {
    credentials: credentialsOf(
      data.APP_ID,
      privateKeyOf(environment, folder),
      data.WEBHOOK_SECRET,
      github.api,
    ),
    client:
      data.GITHUB_CLIENT_ID && data.GITHUB_CLIENT_SECRET
        ? { id: data.GITHUB_CLIENT_ID, secret: data.GITHUB_CLIENT_SECRET }
        : undefined,
    github,
    host: data.HOST,
    port: data.PORT,
    role: data.ROLE,
    database: readDatabaseLocation(environment, folder),
    proxyUrl: data.WEBHOOK_PROXY_URL,
    retentionDays: data.RETENTION_DAYS,
    logLevel: data.LOG_LEVEL,
  };
}

function privateKeyOf({ PRIVATE_KEY, PRIVATE_KEY_PATH }: Environment, folder: string): string | undefined {
  if (PRIVATE_KEY === undefined && PRIVATE_KEY_PATH === undefined) return undefined;
  try {
    const written = PRIVATE_KEY ?? decode(readFileSync(resolve(folder, PRIVATE_KEY_PATH ?? '')));
    const key = getPrivateKey({ env: { PRIVATE_KEY: written } }) ?? '';
    createPrivateKey(key);
    return key;
  } catch (error) {
    const name = PRIVATE_KEY === undefined ? 'PRIVATE_KEY_PATH' : 'PRIVATE_KEY';
    throw new InputError(`${name} does not give a private key in PEM form: ${messageOf(error)}`);
  }
}

function credentialsOf(
  appId: string | undefined,
  privateKey: string | undefined,
  secret: string | undefined,
  baseUrl: string,
): Credentials | undefined {
  if (appId === undefined && privateKey === undefined) return undefined;
  if (appId === undefined) throw new InputError('There is a private key but no APP_ID.');
  if (privateKey === undefined)
    throw new InputError('APP_ID is set, but neither PRIVATE_KEY nor PRIVATE_KEY_PATH is.');
  // Probot would fall back to a secret that everyone knows.
  if (secret === undefined)
    throw new InputError(
      'WEBHOOK_SECRET is not set, so anyone could send events. Set it to the secret in the app’s settings.',
    );
  return { appId: Number(appId), privateKey, secret, baseUrl };
}
