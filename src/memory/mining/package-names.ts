import { isBuiltin } from 'node:module';
import { groupBy, unique } from '../../source/lists.ts';

const PLATFORMS = new Set([
  'node',
  'nodejs',
  'js',
  'ng',
  'ng2',
  'ngx',
  'angular',
  'react',
  'vue',
  'py',
  'python',
  'go',
  'rs',
]);
const PARTS = new Set([
  'core',
  'cli',
  'client',
  'server',
  'common',
  'utils',
  'lib',
  'sdk',
  'api',
  'plugin',
  'types',
]);
const MIN_NICKNAME_LENGTH = 4;

/** The same for every spelling of a package, and for every major version of a Go module. */
export function identityOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/\/v\d+$/, '')
    .replace(/[._]/g, '-');
}

export function scopeOf(name: string): string | undefined {
  return /^@([^/]+)\//.exec(name)?.[1];
}

function baseOf(name: string): string {
  return identityOf(name).split('/').at(-1) ?? '';
}

function wordsIn(name: string): string[] {
  return identityOf(name).split(/[@/-]/).filter(Boolean);
}

export function compact(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

/** Not type stubs, the strays of a mistyped install, or a name such as `crypto` that would match Node's own module. */
export function isProposable(name: string): boolean {
  return /^@?\w[\w./-]{1,200}$/.test(name) && !/^(@types\/|types-)|-stubs$/.test(name) && !isBuiltin(name);
}

/** What people may call a package, in compact form: `node-sass` is also `sass`, and `moment` is `moment.js`. */
export function namesFor(name: string): string[] {
  const full = compact(identityOf(name));
  const essence = wordsIn(name).filter((word) => !PLATFORMS.has(word) && !PARTS.has(word));
  const nicknames = [compact(baseOf(name)), essence.join('')].filter(
    (nickname) =>
      (nickname.length >= MIN_NICKNAME_LENGTH || name.includes('/')) &&
      !PARTS.has(nickname) &&
      !PLATFORMS.has(nickname),
  );
  return unique([full, `${full}js`, ...nicknames]).filter(Boolean);
}

/** Whether two names are one product's: under another scope, split up, or with its words rearranged. */
export function isRenaming(old: string, successor: string): boolean {
  const [from, to] = [scopeOf(old), scopeOf(successor)];
  const letters = (name: string): string =>
    wordsIn(name)
      .filter((word) => word !== 'core')
      .sort()
      .join('');
  return (
    (baseOf(old) === baseOf(successor) && !PARTS.has(baseOf(old))) ||
    letters(old) === letters(successor) ||
    (to !== undefined && compact(to) === compact(from ?? old)) ||
    (from !== undefined && compact(from) === compact(successor)) ||
    (to !== undefined && wordsIn(old)[0] === to && !PLATFORMS.has(to))
  );
}

/** `ts-jest` is named after `jest`, and packages that share a scope leave together. */
export function belongsTo(name: string, host: string): boolean {
  const scope = scopeOf(host);
  return (
    (scope !== undefined && scope === scopeOf(name)) ||
    `-${wordsIn(name).join('-')}-`.includes(`-${wordsIn(host).join('-')}-`)
  );
}

/** Each host, followed by its plug-ins. Hosts keep the order that they were given in. */
export function familiesOf(names: readonly string[]): [string, ...string[]][] {
  const shortestFirst = names.toSorted((a, b) => a.length - b.length);
  const hostOf = (name: string): string => shortestFirst.find((host) => belongsTo(name, host)) ?? name;
  return [...groupBy(names, (name) => hostOf(hostOf(name)))].map(([host, members]) => [
    host,
    ...members.filter((name) => name !== host),
  ]);
}
