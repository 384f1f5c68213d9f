import { lastName } from '../../facts/paths.ts';
import type { SourceFile } from '../../facts/source-file.ts';
import { unique } from '../../source/lists.ts';
import type { Candidate } from './candidate.ts';
import { tally } from './tally.ts';

const VERB = /^(get|post|put|patch|delete)$/i;

export function findRestApis(file: SourceFile): Candidate[] {
  // A route has a handler and is not waited for, which tells it from a client's request.
  const routed = file.functions.flatMap(({ calls }) =>
    calls
      .filter(
        ({ path, used, args: [route, ...handlers] }) =>
          VERB.test(lastName(path)) &&
          !used &&
          route?.text?.startsWith('/') &&
          handlers.some(({ kind, path: handler }) => kind === 'function' || handler?.includes('@0')),
      )
      .map(({ path, line, args }) => ({ verb: lastName(path), line, route: args[0]?.text ?? '' })),
  );
  const decorated = file.functions.flatMap(({ decorators = [], header, parameters }) =>
    decorators
      .filter((name) => VERB.test(name))
      .map((verb) => ({
        verb,
        line: header.start,
        route: parameters.some((parameter) => parameter.decorated) ? ':' : '',
      })),
  );
  const routes = [...routed, ...decorated];
  return tally(
    file,
    routes.map(({ line }) => line),
    {
      routes: true,
      'several-verbs': unique(routes.map(({ verb }) => verb.toLowerCase())).length > 1,
      'addresses-resources': routes.some(({ route }) => route.includes(':')),
    },
  );
}
