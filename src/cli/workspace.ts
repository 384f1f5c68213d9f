import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { isAdrPath } from '../memory/adr/paths.ts';
import { DECISIONS_PATHS, type Decision } from '../memory/decision.ts';
import { CONFIG_PATHS, OFFLINE, type Config } from '../review/config.ts';
import { readConfig, readDecisions, readRecords } from '../review/settings-files.ts';
import { diskSnapshot, listFolder, listWorkingTree } from '../source/disk-snapshot.ts';
import { isSource } from '../source/file-class.ts';
import { repositoryRoot } from '../source/git.ts';
import { unique } from '../source/lists.ts';
import { describeProblem, InputError } from '../source/problem.ts';
import type { Snapshot } from '../source/snapshot.ts';
import type { Parsed } from '../source/yaml-file.ts';
import { pathsFrom, slashed } from './terminal.ts';

export interface Location {
  root: string;
  isRepository: boolean;
  /** The path that was asked about, within the root. */
  prefix: string;
  isFolder: boolean;
}

export interface Workspace {
  snapshot: Snapshot;
  /** The files that were asked about. */
  scope: string[];
}

/** The project around a path: its git repository or, outside one, the nearest package. */
export async function locate(cwd: string, typed: string): Promise<Location> {
  if (!existsSync(resolve(cwd, typed))) throw new InputError(`There is no file or folder at \`${typed}\`.`);
  const target = realpathSync(resolve(cwd, typed));
  const isFolder = statSync(target).isDirectory();
  if (!isFolder && !isSource(target))
    throw new InputError(`\`${typed}\` is not a JavaScript, TypeScript, Vue or Svelte file.`);
  const folder = isFolder ? target : dirname(target);
  const repository = await repositoryRoot(folder);
  const root = repository ?? projectFolder(folder, cwd) ?? folder;
  return { root, isRepository: repository !== undefined, prefix: slashed(relative(root, target)), isFolder };
}

function valid<T>({ value, problems }: Parsed<T>, mapPath: (path: string) => string): T {
  if (!problems) return value;
  throw new InputError(
    problems.map((problem) => describeProblem({ ...problem, file: mapPath(problem.file) })).join('\n'),
  );
}

export async function readLocalConfig(cwd: string, root: string): Promise<Config> {
  return valid(await readConfig(await diskSnapshot(root, CONFIG_PATHS), OFFLINE), pathsFrom(cwd, root));
}

export async function readLocalDecisions(cwd: string, root: string): Promise<Decision[]> {
  return valid(await readDecisions(await diskSnapshot(root, DECISIONS_PATHS)), pathsFrom(cwd, root));
}

export async function readLocalRecords(cwd: string, root: string): ReturnType<typeof readRecords> {
  const config = await readLocalConfig(cwd, root);
  const listed = (await repositoryRoot(root)) === undefined ? listFolder(root) : await listWorkingTree(root);
  return readRecords(
    await diskSnapshot(
      root,
      listed.filter((path) => isAdrPath(path, config.adrPaths)),
    ),
    config,
  );
}

export async function openWorkspace({ root, isRepository, prefix, isFolder }: Location): Promise<Workspace> {
  const isInScope = (path: string): boolean =>
    prefix === '' || path === prefix || path.startsWith(`${prefix}/`);
  const listed = isRepository ? await listWorkingTree(root) : listFolder(root);
  // What git ignores is still read when it is asked for by name.
  const named = listed.some(isInScope) ? [] : isFolder ? listFolder(root, prefix) : [prefix];
  const isNeeded = (path: string): boolean => isSource(path) || /\.(json|prisma|gitattributes)$/.test(path);
  const snapshot = await diskSnapshot(root, unique([...listed, ...named]).filter(isNeeded));
  return { snapshot, scope: [...snapshot.files.keys()].filter(isInScope) };
}

/** The working directory, if it is a project that holds the folder; else the nearest folder above that is one. */
function projectFolder(folder: string, cwd: string): string | undefined {
  const isProject = (candidate: string): boolean =>
    ['package.json', ...CONFIG_PATHS].some((name) => existsSync(join(candidate, name)));
  if (!relative(cwd, folder).startsWith('..') && isProject(cwd)) return cwd;
  if (isProject(folder)) return folder;
  return dirname(folder) === folder ? undefined : projectFolder(dirname(folder), cwd);
}
