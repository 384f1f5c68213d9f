import { z } from 'zod';
import { packageNameOf } from '../facts/layout.ts';
import { display } from '../facts/paths.ts';
import type { Project } from '../facts/project.ts';
import type { Fn, SourceFile, Type } from '../facts/source-file.ts';
import { nameMatcher, pathMatcher } from '../source/globs.ts';
import { nameList } from '../source/wording.ts';
import { globValue, listOf, mapOf, oneOf, textValue } from '../source/yaml-file.ts';
import { isType, role, type Candidate } from './patterns/candidate.ts';
import { actorsIn } from './patterns/family.ts';
import { PATTERN_CATEGORIES, signatures, type PatternSignature } from './signatures.ts';

const STRUCTURAL = ['extends', 'decorator', 'method', 'calls', 'creates', 'imports'] as const;
const KINDS = [...STRUCTURAL, 'name', 'path'] as const;
type Kind = (typeof KINDS)[number];

/** A pattern that a team describes in its config. */
export interface TeamSignature {
  signature: PatternSignature;
  on: 'class' | 'function';
  signals: { id: string; kind: Kind; glob: string }[];
}

const signalSchema = mapOf({
  ...(Object.fromEntries(KINDS.map((kind) => [kind, globValue.optional()])) as Record<
    Kind,
    z.ZodOptional<typeof globValue>
  >),
  weight: z.number().positive().default(1),
}).refine(
  (signal) => KINDS.filter((kind) => signal[kind] !== undefined).length === 1,
  `A signal has exactly one of ${nameList(KINDS, 10)}.`,
);

export const teamSignatureSchema = mapOf({
  id: textValue
    .refine((id) => /^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(id), 'Expected a kebab-case id.')
    .refine(
      (id) => !signatures().patterns.has(id) && !signatures().smells.has(id),
      'A built-in rule has this id.',
    ),
  name: textValue.optional(),
  category: oneOf(PATTERN_CATEGORIES).default('architectural'),
  intent: textValue.default(''),
  on: oneOf(['class', 'function']).default('class'),
  threshold: z.number().min(0.1).max(1).default(0.7),
  signals: listOf(signalSchema).refine(
    (signals) => signals.some((signal) => STRUCTURAL.some((kind) => signal[kind] !== undefined)),
    `A name or a path alone is not enough. Add one of ${nameList(STRUCTURAL)}.`,
  ),
}).transform(({ id, name = id, category, intent, on, threshold, signals: written }): TeamSignature => {
  const signals = written.flatMap((signal) =>
    KINDS.flatMap((kind) =>
      signal[kind] === undefined
        ? []
        : [{ id: `${kind} ${signal[kind]}`, kind, glob: signal[kind], weight: signal.weight }],
    ),
  );
  const guidance = {
    use_when: [],
    avoid_when: [],
    benefits: [],
    trade_offs: [],
    mistakes: [],
    related: [],
    examples: { match: [], miss: [] },
  };
  const forms = { [on]: Object.fromEntries(signals.map((signal) => [signal.id, signal.weight])) };
  return {
    on,
    signals,
    signature: {
      id,
      name,
      category,
      intent,
      threshold,
      forms,
      ...guidance,
      names: [],
      yields_to: [],
      checks: {},
      everyday: false,
    },
  };
});

/** What a declaration offers for each kind of signal to match. */
function traitsOf(declaration: Type | Fn, kind: Kind, project: Project): string[] {
  const type = isType(declaration) ? declaration : undefined;
  const code = isType(declaration) ? declaration.code : [declaration];
  const tails = (path: string): string[] =>
    display(path)
      .split('.')
      .map((_, index, steps) => steps.slice(index).join('.'));
  switch (kind) {
    case 'extends':
      return type
        ? [type, ...project.ancestors(type)].flatMap((each) => [...each.extends, ...each.implements])
        : [];
    case 'decorator':
      return [
        ...(type?.decorators ?? []).map(({ name }) => name),
        ...code.flatMap(({ decorators }) => decorators ?? []),
      ];
    case 'method':
      return type?.members.map(({ name }) => name) ?? [];
    case 'calls':
    case 'creates':
      return code
        .flatMap((fn) => (kind === 'calls' ? fn.calls : fn.creations))
        .flatMap(({ path }) => tails(path));
    case 'imports':
      return declaration.file.imports.flatMap(({ specifier }) => [specifier, packageNameOf(specifier) ?? '']);
    case 'name':
      return [declaration.name];
    case 'path':
      return [declaration.file.path];
  }
}

export function findTeamPattern(
  { on, signals }: TeamSignature,
  file: SourceFile,
  project: Project,
): Candidate[] {
  const matchers = signals.map((signal) => ({
    ...signal,
    matches: (signal.kind === 'path' ? pathMatcher : nameMatcher)([signal.glob]),
  }));
  const declarations: (Type | Fn)[] =
    on === 'class'
      ? actorsIn(file)
      : file.functions.filter(
          ({ kind, parent }) => parent === 0 && (kind === 'function' || kind === 'callback'),
        );
  return declarations.flatMap((subject) => {
    const hits = matchers.filter(({ kind, matches }) => traitsOf(subject, kind, project).some(matches));
    if (!hits.some(({ kind }) => kind !== 'name' && kind !== 'path')) return [];
    const found = Object.fromEntries(matchers.map((signal) => [signal.id, hits.includes(signal)]));
    return [
      {
        form: on,
        subject,
        signals: found,
        typed: false,
        roles: [role(on, subject)],
        operations: [],
        flaws: [],
      },
    ];
  });
}
