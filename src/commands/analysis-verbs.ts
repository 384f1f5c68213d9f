import { survey } from '../review/survey.ts';
import { globFault, pathMatcher } from '../source/globs.ts';
import { unique } from '../source/lists.ts';
import { InputError } from '../source/problem.ts';
import type { Snapshot } from '../source/snapshot.ts';
import { nearest } from '../source/wording.ts';
import { ANALYSES } from './analysis.ts';
import { parseArguments } from './arguments.ts';
import type { Verb } from './verb.ts';

/** The files at or below a path, or those that it matches as a glob. */
function filesAt(snapshot: Snapshot, typed: string): string[] {
  const all = [...snapshot.files.keys()];
  const path = typed
    .normalize()
    .replaceAll('\\', '/')
    .replace(/^\.?\/+|^\.$|\/+$/g, '');
  const below = all.filter((file) => path === '' || `${file.normalize()}/`.startsWith(`${path}/`));
  const found = below.length > 0 || globFault(path) ? below : all.filter(pathMatcher([path]));
  if (found.length > 0) return found;
  const guess = nearest(path, all.slice(0, 5000));
  throw new InputError(`No file is at \`${typed}\`.${guess ? ` Did you mean \`${guess}\`?` : ''}`);
}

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
