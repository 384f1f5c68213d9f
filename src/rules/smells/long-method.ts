import { nameList } from '../../source/wording.ts';
import { routinesIn, sectionsByGain } from './routines.ts';
import { limit, type Sighting, type SmellContext } from './sighting.ts';

export function findLongMethods(context: SmellContext): Sighting[] {
  const { file, earlier, threshold } = context;
  return routinesIn(file).flatMap((routine) => {
    const { name, symbol, header, span, outline, traits } = routine;
    const { lines, statements, steps = 0, sections } = outline;
    if (statements <= threshold / 3 || /^(up|down)$/.test(name)) return [];
    // The cases of one `switch` are alternatives, not steps.
    const phases = sections.filter(
      ({ opening, dominant }) => !dominant && !/^(case |default:)/.test(opening),
    );
    const isSeparable = steps >= limit(context, 'steps') || phases.length > 1;
    const parts = sectionsByGain(routine, 'statements', earlier).slice(0, 3);
    const named =
      parts.length > 1
        ? ` Parts that could stand alone begin ${nameList(parts.map(({ opening }) => opening))}.`
        : '';
    return {
      ...{
        symbol,
        header,
        span,
        anchors: [header, ...parts.map((part) => part.span), span],
        evidence: '',
        traits,
        measures: [statements],
      },
      latent: lines <= threshold || statements <= threshold / 2 || !isSeparable,
      // Just over the limit, straight-line code reads well enough. Wrapped calls fill lines too.
      confidence:
        lines >= threshold * limit(context, 'sure_factor') &&
        (statements > (threshold * 3) / 4 || phases.length > 1)
          ? 'high'
          : 'medium',
      message: `\`${symbol}\` has ${lines} lines of logic (the limit is ${threshold}).${named}`,
      words: {
        name,
        part: parts[0]?.opening ?? '…',
        first: parts[0] ? `\`${parts[0].opening}\`` : 'the first',
      },
    };
  });
}
