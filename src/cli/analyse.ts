import type { Analysis } from '../commands/analysis.ts';
import { startParser } from '../facts/parser.ts';
import { survey } from '../review/survey.ts';
import {
  cacheFor,
  isCacheEmpty,
  pathsFrom,
  print,
  progressBar,
  type OutputOptions,
  type Terminal,
} from './terminal.ts';
import { locate, openWorkspace, readLocalConfig, readLocalDecisions, readLocalRecords } from './workspace.ts';

export type AnalysisOptions = OutputOptions & Partial<Record<string, string | boolean>>;

export async function analyse(
  analysis: Analysis,
  path: string,
  options: AnalysisOptions,
  terminal: Terminal,
): Promise<void> {
  const startedAt = new Date();
  const location = await locate(terminal.cwd, path);
  if (isCacheEmpty(terminal, options)) await startParser();
  const config = await readLocalConfig(terminal.cwd, location.root);
  const given = Object.keys(analysis.options).map((name) => [name, options[name]?.toString()] as const);
  const report = analysis.prepare(Object.fromEntries(given), config, async () => [
    ...(await readLocalDecisions(terminal.cwd, location.root)),
    ...(await readLocalRecords(terminal.cwd, location.root)).decisions,
  ]);

  const { snapshot, scope } = await openWorkspace(location);
  const surveyed = await survey(snapshot, scope, config, {
    cache: cacheFor(terminal, options),
    onProgress: progressBar(terminal, 'files', 100),
  });
  await print(
    terminal,
    options,
    await report(surveyed, { scope: path, startedAt, mapPath: pathsFrom(terminal.cwd, location.root) }),
    { snapshot, root: location.root },
  );
}

export async function explain(name: string, options: OutputOptions, terminal: Terminal): Promise<void> {
  const { root } = await locate(terminal.cwd, '.');
  const { explanation } = await import('../commands/explain.ts');
  await print(terminal, options, explanation(name, await readLocalConfig(terminal.cwd, root)));
}
