import { display, homeOf, lastName, rootOf } from '../../facts/paths.ts';
import { lineSpan } from '../../source/lines.ts';
import { sightingIn, wordList, type Sighting, type SmellContext } from './sighting.ts';

const CREDENTIALS = /\.headers(\.authorization|\[])|\.user\.(roles?|isAdmin|permissions)\b/i;

export function findManualMiddleware(context: SmellContext): Sighting[] {
  const controllers = context.file.types.filter(({ decorators }) =>
    decorators?.some(({ name }) => name === 'Controller' || name === 'Resolver'),
  );
  return controllers.flatMap((type) =>
    type.members.flatMap((fn) => {
      const refusal = fn.decorators?.length
        ? fn.creations.find(
            ({ path, conditional }) => conditional && wordList(context, 'refusals').includes(lastName(path)),
          )
        : undefined;
      const isHeader = (path: string): boolean =>
        homeOf(path) === fn.index &&
        /^(auth(orization)?(Header)?|token|apiKey)$/i.test(display(rootOf(path)));
      const checked =
        refusal && [...fn.reads, ...fn.tests].find((path) => CREDENTIALS.test(path) || isHeader(path));
      if (!refusal || !checked) return [];
      const credential = isHeader(checked) ? rootOf(checked) : checked;
      return sightingIn(fn, {
        ...{
          anchors: [lineSpan(refusal.line), fn.header],
          traits: [lastName(credential), lastName(refusal.path)],
          measures: [1],
        },
        message: `\`${fn.symbol}\` checks \`${display(credential)}\` and throws \`${lastName(refusal.path)}\` itself.`,
        words: { method: fn.name, credential: display(credential), refusal: lastName(refusal.path) },
      });
    }),
  );
}
