import type { Analysis } from '../commands/analysis.ts';
import { readConfig } from '../review/settings-files.ts';
import { survey } from '../review/survey.ts';
import { describeProblem, InputError } from '../source/problem.ts';
import { cacheFor, pathsFrom, print, type OutputOptions, type Terminal } from './terminal.ts';
import { openWorkspace } from './workspace.ts';

export type AnalysisOptions = OutputOptions & Partial<Record<string, string | boolean>>;

export async function analyse(
  analysis: Analysis,
  path: string,
  options: AnalysisOptions,
  terminal: Terminal,
): Promise<void> {
  const startedAt = new Date();
  const given = Object.keys(analysis.options).map((name) => [name, options[name]?.toString()] as const);
  const report = analysis.prepare(Object.fromEntries(given));
  const { root, snapshot, scope } = await openWorkspace(terminal.cwd, path);
  const mapPath = pathsFrom(terminal.cwd, root);

  const { value: config, problems } = await readConfig(snapshot, () => Promise.resolve('offline'));
  if (problems)
    throw new InputError(
      problems.map((problem) => describeProblem({ ...problem, file: mapPath(problem.file) })).join('\n'),
    );
  const surveyed = await survey(snapshot, scope, config, { cache: cacheFor(terminal, options) });
  print(terminal, options, report(surveyed, { scope: path, startedAt, mapPath }));
}
