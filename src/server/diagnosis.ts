import { readFileSync } from 'node:fs';
import { pino } from 'pino';
import { parse } from 'yaml';
import { createApp, type Credentials } from '../github/client.ts';
import { hasStatus } from '../github/failures.ts';
import { shippedPath } from '../source/package-root.ts';
import { InputError, messageOf } from '../source/problem.ts';
import { count, nameList } from '../source/wording.ts';
import { openDatabase } from '../store/database.ts';
import { FolderInUse } from '../store/embedded-engine.ts';
import { pendingMigrations } from '../store/migrate.ts';
import { readSettings, withEnvFile, type Environment, type Settings } from './settings.ts';
import { WEBHOOK_PATH } from './webhook-route.ts';

// An app that may write checks gets these without asking, and GitHub does not always list them.
const IMPLIED_EVENTS = ['check_run', 'check_suite'];

/** One thing that was checked. It is at fault if it has a remedy. */
export interface Finding {
  name: string;
  seen: string;
  remedy?: string;
}

type Permissions = Partial<Record<string, string>>;

function lacking(wanted: Permissions, granted: Permissions): string[] {
  return Object.entries(wanted).flatMap(([name, level]) =>
    [level, 'write', 'admin'].includes(granted[name]) ? [] : `${name}: ${level ?? ''}`,
  );
}

function verdict(name: string, missing: readonly string[], fine: string, remedy: string): Finding {
  return missing.length === 0
    ? { name, seen: fine }
    : { name, seen: `${nameList(missing, 10)} missing.`, remedy };
}

async function checkGitHub(credentials: Credentials, { proxyUrl }: Settings): Promise<Finding[]> {
  const manifest = parse(readFileSync(shippedPath('app.yml'), 'utf8')) as {
    default_permissions: Permissions;
    default_events: string[];
  };
  const octokit = await (await createApp(credentials, pino({ level: 'silent' }))).auth();
  const { apps } = octokit.rest;
  const { data: app } = await apps.getAuthenticated();
  const where = "In the app's settings on GitHub";
  const installations = await octokit.paginate(apps.listInstallations, { per_page: 100 });
  const behind = installations.filter(
    ({ permissions, suspended_at: suspended }) =>
      suspended ?? lacking(manifest.default_permissions, permissions).length > 0,
  );
  const { url = '' } = (await apps.getWebhookConfigForApp()).data;
  const [latest] = (await apps.listWebhookDeliveries({ per_page: 1 })).data;
  const isReachable =
    url === proxyUrl || (url.endsWith(WEBHOOK_PATH) && !/^https?:\/\/localhost\b/.test(url));
  const isFailing = latest !== undefined && (latest.status_code < 200 || latest.status_code > 299);
  return [
    { name: 'Credentials', seen: `GitHub knows them as \`${app?.slug ?? ''}\`.` },
    verdict(
      'Permissions',
      lacking(manifest.default_permissions, app?.permissions ?? {}),
      'All are granted.',
      `${where}, grant them under Permissions & events.`,
    ),
    verdict(
      'Events',
      manifest.default_events.filter((event) => ![...IMPLIED_EVENTS, ...(app?.events ?? [])].includes(event)),
      'All are subscribed to.',
      `${where}, subscribe to them under Permissions & events.`,
    ),
    installations.length === 0
      ? {
          name: 'Installations',
          seen: 'There is none.',
          remedy: `Install the app at ${app?.html_url ?? ''}/installations/new.`,
        }
      : {
          name: 'Installations',
          seen:
            behind.length > 0
              ? `${nameList(behind.map(({ account }) => account?.login ?? ''))}: suspended, or behind on permissions.`
              : `${count(installations.length, 'account')}.`,
          remedy:
            behind.length > 0
              ? "An owner has to unsuspend it, or accept the new permissions, in that account's settings."
              : undefined,
        },
    {
      name: 'Webhook',
      seen: `Events go to \`${url}\`.`,
      remedy: isReachable
        ? undefined
        : `${where}, give a public address that ends in \`${WEBHOOK_PATH}\`, or the one in WEBHOOK_PROXY_URL.`,
    },
    {
      name: 'Deliveries',
      seen: latest ? `The latest was answered with status ${latest.status_code}.` : 'None has been sent yet.',
      remedy: !isFailing
        ? undefined
        : latest.status_code === 400
          ? "Set WEBHOOK_SECRET to the secret in the app's settings."
          : 'Start the app, and check that GitHub can reach that address.',
    },
  ];
}

async function checkDatabase({ database: location }: Settings): Promise<Finding> {
  const name = 'Database';
  try {
    const database = await openDatabase(location, () => undefined, { asItIs: true });
    const pending = await pendingMigrations(database.db).finally(() => database.close());
    return {
      name,
      seen:
        pending > 0
          ? `It answers. ${count(pending, 'migration')} will be applied at the next start.`
          : 'It answers, and is up to date.',
    };
  } catch (error) {
    if (error instanceof FolderInUse)
      return { name, seen: 'The embedded one is open in another process, such as the running app.' };
    return {
      name,
      seen: messageOf(error),
      remedy:
        'url' in location
          ? 'Check DATABASE_URL, the server and this version of the app.'
          : 'Check DATA_DIR and this version of the app.',
    };
  }
}

/** Checks what `serve` would start with. It migrates nothing and posts nothing. */
export async function diagnose(folder: string, environment: Environment): Promise<Finding[]> {
  let settings: Settings;
  try {
    settings = readSettings(withEnvFile(folder, environment), folder);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [
      { name: 'Settings', seen: error.message, remedy: 'Correct that in the environment or in `.env`.' },
    ];
  }
  const { credentials, client, github } = settings;
  const onGitHub = credentials
    ? await checkGitHub(credentials, settings).catch((error: unknown): Finding[] => [
        hasStatus(error, 401, 404)
          ? {
              name: 'Credentials',
              seen: 'GitHub refused them.',
              remedy:
                "Check that APP_ID and PRIVATE_KEY belong to one app, and that this machine's clock is right.",
            }
          : {
              name: 'GitHub',
              seen: `\`${github.api}\` did not answer as it should: ${messageOf(error)}`,
              remedy: 'Check GHE_HOST and the network.',
            },
      ])
    : [
        {
          name: 'Credentials',
          seen: 'There are none.',
          remedy: 'Run `patterns serve`, and register the app on the page that it shows.',
        },
      ];
  const dashboard = client
    ? 'Sign-in is set up.'
    : 'It is off. GITHUB_CLIENT_ID and GITHUB_CLIENT_SECRET turn it on.';
  return [...onGitHub, await checkDatabase(settings), { name: 'Dashboard', seen: dashboard }];
}
