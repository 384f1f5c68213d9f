import { display, homeOf, lastName, receiverOf } from '../../facts/paths.ts';
import type { Fn } from '../../facts/source-file.ts';
import type { Call } from '../../facts/types.ts';
import { lineSpan } from '../../source/lines.ts';
import { groupBy } from '../../source/lists.ts';
import { sightingIn, wordList, type Sighting, type SmellContext } from './sighting.ts';

interface Pairing {
  fn: Fn;
  open: Call;
  close: Call;
  /** A call between the two that can throw past the release. */
  exposed?: Call;
}

function pairingsIn(fn: Fn, context: SmellContext): Pairing[] {
  const calls = fn.calls.filter(({ callback, loop }) => !callback || loop);
  return calls.flatMap((open, position) => {
    if (!wordList(context, 'acquire').includes(lastName(open.path))) return [];
    const handle = fn.assignments.find(
      ({ value, path }) => value.kind === 'call' && value.path === open.path && homeOf(path) === fn.index,
    )?.path;
    const releases = (call: Call): boolean =>
      wordList(context, 'release').includes(lastName(call.path)) &&
      (handle === undefined
        ? receiverOf(open.path) !== undefined && receiverOf(call.path) === receiverOf(open.path) && !open.used
        : receiverOf(call.path) === handle || call.args[0]?.path === handle);
    const closes = calls.slice(position + 1).filter(releases);
    const [close] = closes;
    if (!close) return [];
    const between = calls
      .slice(position + 1, calls.indexOf(close))
      .filter(({ path }) => !path.startsWith('console.'));
    const isCovered =
      closes.some(({ finalizer }) => finalizer) ||
      (between.every(({ caught }) => caught) && (closes.length > 1 || !close.caught));
    return between.length > 0
      ? [
          {
            fn,
            open,
            close,
            exposed: isCovered ? undefined : (between.find(({ caught }) => !caught) ?? between[0]),
          },
        ]
      : [];
  });
}

export function findManualResourceManagement(context: SmellContext): Sighting[] {
  const pairings = context.file.functions.flatMap((fn) =>
    fn.kind === 'module' ? [] : pairingsIn(fn, context),
  );
  const keyOf = ({ open, close }: Pairing): string => `${lastName(open.path)} ${lastName(close.path)}`;
  const repeats = groupBy(pairings, keyOf);
  return pairings.flatMap((pairing) => {
    const { fn, open, close, exposed } = pairing;
    const times = repeats.get(keyOf(pairing))?.length ?? 0;
    if (!exposed && times <= context.threshold) return [];
    const [opener, closer] = [display(open.path), display(close.path)];
    return sightingIn(fn, {
      ...{
        span: { start: open.line, end: close.line },
        anchors: [lineSpan(open.line), lineSpan(close.line)],
      },
      ...{ evidence: keyOf(pairing), traits: [opener, closer], measures: [exposed ? 2 : 1] },
      group: exposed ? undefined : `${fn.file.path} ${keyOf(pairing)}`,
      confidence: exposed ? 'high' : 'medium',
      message: exposed
        ? `In \`${fn.symbol}\`, \`${closer}\` is never reached if \`${display(exposed.path)}\` throws after \`${opener}\`.`
        : `\`${opener}\` and \`${closer}\` are paired by hand in ${times} functions of this file.`,
      words: { open: opener, close: closer },
    });
  });
}
