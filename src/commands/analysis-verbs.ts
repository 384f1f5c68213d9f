import { survey } from '../review/survey.ts';
import { unique } from '../source/lists.ts';
import { ANALYSES } from './analysis.ts';
import { parseArguments } from './arguments.ts';
import { filesAt } from './files-at.ts';
import type { Verb } from './verb.ts';

export const ANALYSIS_VERBS: Verb[] = ANALYSES.map((analysis) => ({
  name: analysis.name,
  alias: analysis.alias,
  usage: ['[path]', ...Object.keys(analysis.options).map((option) => `[--${option}]`)].join(' '),
  summary: analysis.summary,
  access: 'author',
  async run(text, context) {
    const { words, options } = parseArguments(text, { ...analysis.options, path: 'value', scope: 'value' });
    const config = await context.config();
    const report = analysis.prepare(options, config, () => context.decisions());
    const { snapshot, paths } = await context.code();
    const named = [...words, ...[options.path, options.scope].filter((path) => path !== undefined)];
    // A path with spaces is often typed without quotes.
    const isOnePath = [...snapshot.files.keys()].some((file) =>
      file.normalize().startsWith(named.join(' ').normalize()),
    );
    const scope =
      named.length === 0
        ? paths
        : unique((isOnePath ? [named.join(' ')] : named).flatMap((path) => filesAt(snapshot, path)));
    const surveyed = await survey(snapshot, scope, config, context.indexing);
    const { blocks } = await report(surveyed, {
      scope: named.join(' '),
      startedAt: context.at,
      mapPath: (path) => path,
    });
    return { blocks };
  },
}));
