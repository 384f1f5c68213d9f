import type { Project } from '../facts/project.ts';
import type { SourceFile } from '../facts/source-file.ts';
import { detectPatterns, type PatternInstance } from '../rules/detect-patterns.ts';
import type { Config } from './config.ts';
import type { PatternFinding } from './findings.ts';
import { fingerprinter } from './fingerprints.ts';
import { pairUp, type Identity } from './pairing.ts';
import type { ComparableFiles, Sides } from './sides.ts';

/** The hand-written patterns that a change adds, or whose score it alters. Using a framework as intended is no news. */
export function comparePatterns(sides: Sides, files: ComparableFiles, { rules }: Config): PatternFinding[] {
  function instancesIn(
    sources: SourceFile[],
    project: Project,
    pathOf: (path: string) => string,
  ): Map<PatternInstance, Identity> {
    const instances = sources
      .filter((file) => file.class === 'product')
      .flatMap((file) => detectPatterns(file, project));
    return new Map(
      instances
        .filter(({ type, pattern }) => type === 'custom' && !rules[pattern]?.off)
        .map((instance) => {
          const { pattern: rule, file, symbol, form, roles } = instance;
          const traits = [
            form,
            ...roles.map(
              ({ role, name }) => `${role} ${name === symbol ? '' : name.replace(`${symbol}.`, '')}`,
            ),
          ];
          return [instance, { rule, path: pathOf(file), symbol, evidence: '', traits }];
        }),
    );
  }
  const head = instancesIn(files.head, sides.head.project, (path) => files.basePathOf(path));
  const pairs = pairUp(
    instancesIn(files.base, sides.base.project, (path) => path),
    head,
  );
  const printsOf = fingerprinter();

  return [...head].flatMap(([instance, identity]): PatternFinding[] => {
    const { pattern, file, span, note, evaluation } = instance;
    const prints = printsOf(identity);
    const scoreBefore = pairs.get(instance)?.evaluation?.overall;
    if (scoreBefore === evaluation?.overall) return [];
    const score = `It scores ${evaluation?.overall.toFixed(1) ?? ''} out of 10${scoreBefore === undefined ? '' : `, and scored ${scoreBefore.toFixed(1)} before`}.`;
    return [
      {
        kind: 'pattern',
        rule: pattern,
        file,
        span,
        line: span.start,
        placement: 'summary',
        ...prints,
        message: `${note} ${score}`,
        instance,
        scoreBefore,
      },
    ];
  });
}
