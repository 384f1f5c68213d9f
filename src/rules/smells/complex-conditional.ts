import { lineSpan } from '../../source/lines.ts';
import { routinesIn, sectionsByGain } from './routines.ts';
import { CLEARLY_OVER, limit, type Sighting, type SmellContext } from './sighting.ts';

export function findComplexConditionals(context: SmellContext): Sighting[] {
  const { file, earlier, threshold } = context;
  return routinesIn(file).flatMap((routine) => {
    const { name, symbol, header, span, outline, traits } = routine;
    const { complexity, burden, nesting, deepestLine } = outline;
    if (complexity <= threshold / 2) return [];
    const [part] = sectionsByGain(routine, 'burden', earlier);
    const tangle = part ?? outline.sections.at(-1);
    // Many small, flat tests add up too, but there is nothing in them to move out.
    const isSure =
      complexity >= threshold * CLEARLY_OVER &&
      burden >= threshold * limit(context, 'sure_factor') &&
      (part?.gain ?? tangle?.burden ?? 0) >= threshold * limit(context, 'part_factor') &&
      (tangle?.statements ?? 0) > threshold;
    return {
      ...{ symbol, header, span, evidence: '', traits, measures: [complexity] },
      anchors: [header, tangle?.span ?? lineSpan(deepestLine), span],
      latent: complexity <= threshold || nesting < limit(context, 'nesting'),
      confidence: isSure ? 'high' : 'medium',
      message: `\`${symbol}\` has ${complexity} paths through it (the limit is ${threshold}), nested ${nesting} deep.`,
      words: { name, part: tangle?.opening ?? 'if (…)' },
    };
  });
}
