import { display, lastName, ownField } from '../../facts/paths.ts';
import { memberNamed, type Fn } from '../../facts/source-file.ts';
import type { Assignment, Call } from '../../facts/types.ts';
import { lineSpan } from '../../source/lines.ts';
import { sightingIn, wordList, type Sighting, type SmellContext } from './sighting.ts';

/** The assignment by which a subscriber copies the value into a field. */
function copyMadeBy({ line, args: [subscriber] }: Call, fn: Fn): Assignment | undefined {
  const copies = (site: Assignment): boolean =>
    ownField(site.path) !== undefined && site.value.kind === 'ref';
  const observer = subscriber?.kind === 'object' ? fn.file.types[subscriber.index ?? -1] : undefined;
  if (observer) return memberNamed(observer, 'next')?.assignments.find(copies);
  const nextStep = fn.calls.find((call) => !call.callback && call.line > line)?.line ?? Infinity;
  return fn.assignments.find(
    (site) => site.callback && site.line >= line && site.line < nextStep && copies(site),
  );
}

export function findManualSubscriptions(context: SmellContext): Sighting[] {
  const components = context.file.types.filter(({ decorators }) =>
    decorators?.some(({ name }) => name === 'Component'),
  );
  return components.flatMap((type) =>
    type.code.flatMap((fn) =>
      fn.calls.flatMap((subscription) => {
        const { path, line, used } = subscription;
        const isSetUp = fn.kind === 'constructor' || /^ng(OnInit|After\w+Init)$/.test(fn.name);
        const stored = isSetUp && lastName(path) === 'subscribe' && copyMadeBy(subscription, fn);
        if (!stored) return [];
        const source = display(path).replace(/(\.pipe\(\))?\.subscribe$/, '');
        const operators = fn.calls
          .filter((call) => call.path === path.replace(/\(\)\.subscribe$/, ''))
          .flatMap(({ args }) => args.map((value) => lastName(value.path ?? '')));
        const isEnded =
          used === true ||
          operators.some((name) => wordList(context, 'endings').includes(name)) ||
          memberNamed(type, 'ngOnDestroy') !== undefined;
        const field = ownField(stored.path) ?? '';
        return sightingIn(fn, {
          ...{
            span: { start: line, end: stored.line },
            anchors: [lineSpan(line)],
            evidence: field,
            traits: [source],
            measures: [1],
          },
          // A request ends by itself. A stream held in a property goes on after the component has gone.
          confidence: isEnded || source.endsWith(')') ? 'medium' : 'high',
          message: `\`${type.name}\` subscribes to \`${source}\` to copy it into \`${field}\`${isEnded ? '' : ', and never unsubscribes'}.`,
          words: { source, field },
        });
      }),
    ),
  );
}
