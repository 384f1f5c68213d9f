import { posix } from 'node:path';
import { display, lastName, ownField } from '../../facts/paths.ts';
import type { Fn } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { groupBy } from '../../source/lists.ts';
import { nameList, wordsOf } from '../../source/wording.ts';
import { broadcastsOf, type Broadcast } from '../patterns/collections.ts';
import { filesOf, productIndex, symbolsOf } from './repetition.ts';
import { sightingIn, wordList, type Sighting, type SmellContext } from './sighting.ts';

const LOOP = 'loop';
const withLoops = productIndex(({ calls }) =>
  calls.some(({ path, used }) => !used && path.includes('[*]')) ? [LOOP] : [],
);

function notificationsIn(fn: Fn, context: SmellContext): Broadcast[] {
  const isAudience = (collection: string): boolean =>
    wordsOf(lastName(collection)).some((word) => wordList(context, 'audiences').includes(word));
  return broadcastsOf(fn).filter(
    ({ call, collection, method }) =>
      !call.used &&
      (method === undefined || /^(on[A-Z]|notify|update$)/.test(method) || isAudience(collection)),
  );
}

/** One list that is notified from several places, or several files of a folder that each keep and notify their own. */
export function findScatteredNotifications(context: SmellContext): Sighting[] {
  const { file, project, threshold } = context;
  const loops = file.functions.flatMap((fn) => notificationsIn(fn, context));
  const lists = groupBy(
    loops,
    ({ fn, collection }) => `${ownField(collection) ? (fn.type?.index ?? '') : ''} ${collection}`,
  );
  const folder = posix.dirname(file.path);
  const siblings =
    loops.length === 0
      ? []
      : filesOf(
          withLoops(project, LOOP).filter(
            ({ fn }) => posix.dirname(fn.file.path) === folder && notificationsIn(fn, context).length > 0,
          ),
        );

  return [...lists.values()].flatMap((group) => {
    const [{ fn, collection, method }] = group;
    const [places, list] = [symbolsOf(group), display(collection)];
    if (places.length <= threshold && siblings.length <= threshold) return [];
    const seen =
      places.length > threshold
        ? { message: `${nameList(places, 4)} each loop over \`${list}\` to notify it.` }
        : {
            ...{ confidence: 'medium' as const, group: folder, spread: siblings.length },
            message: `${nameList(
              siblings.map(({ path }) => posix.basename(path)),
              4,
            )} each have a notify loop of their own, such as the one over \`${list}\`.`,
          };
    return sightingIn(fn.type ?? fn, {
      ...seen,
      ...{
        anchors: group.map(({ call }) => lineSpan(call.line)),
        evidence: lastName(collection),
        traits: places,
        measures: [places.length],
      },
      words: { list, call: method === undefined ? 'listener(…)' : `listener.${method}(…)` },
    });
  });
}
