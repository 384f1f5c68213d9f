import gte from 'semver/functions/gte.js';
import { packageNameOf } from '../../facts/layout.ts';
import { display } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import type { SourceFile } from '../../facts/source-file.ts';
import { lineSpan, type Span } from '../../source/lines.ts';
import { signatures, type NativeForm } from '../signatures.ts';
import { stacksOf } from './detect-stack.ts';

type Usage = NativeForm['instances'][number];

export interface NativeUse {
  pattern: string;
  type: Usage['type'];
  symbol: string;
  span: Span;
  signals: string[];
  note: string;
}

/** The stack's own form of a pattern, when this file could have used it. */
export function nativeFormFor(pattern: string, file: SourceFile, project: Project): string | undefined {
  const imported = new Set(file.imports.map(({ specifier }) => packageNameOf(specifier)));
  for (const { signature, version, confidence } of stacksOf(project.layout).of(file.path)) {
    const native = signature.native[pattern];
    if (!native || confidence === 'low' || (native.since && version && !gte(version, native.since))) continue;
    const isStackCode =
      signature.packages.some((name) => imported.has(name)) ||
      signature.extensions.some((ending) => file.path.endsWith(ending));
    if (native.covers === 'package' || isStackCode) return `${signature.name} provides this: ${native.form}.`;
  }
  return undefined;
}

/** Patterns that a file takes from its framework or a library, known by what it imports. */
export function findNativeUses(file: SourceFile, project: Project): NativeUse[] {
  const imported = new Set(file.imports.map(({ specifier }) => packageNameOf(specifier)));
  return signatures().stacks.flatMap((stack) =>
    Object.entries(stack.native).flatMap(([pattern, { instances, form }]) =>
      instances
        .filter(({ from }) => imported.has(from))
        .flatMap((usage) =>
          placesOf(usage, file, project).map((place) => ({
            ...place,
            pattern,
            type: usage.type,
            signals: [`imports-${usage.from}`, `${usage.how}-${place.name}`],
            note: `${stack.name}: ${form}.`,
          })),
        ),
    ),
  );
}

function placesOf(
  usage: Usage,
  file: SourceFile,
  project: Project,
): { symbol: string; span: Span; name: string }[] {
  const matching = (
    path: string,
    symbol: string,
    span: Span,
  ): { symbol: string; span: Span; name: string }[] => {
    const { external } = project.declarationAt(file, path) ?? {};
    return external?.package === usage.from && usage.names.includes(external.name)
      ? [{ symbol, span, name: display(path) }]
      : [];
  };
  const atModule = (name: string): string => name.replace(/^[^.]+/, '$&@0');

  if (usage.how === 'extends') {
    return file.types.flatMap((type) =>
      type.extends.flatMap((name) => matching(atModule(name), type.symbol, type.span)),
    );
  }
  if (usage.how === 'decorator') {
    return file.types.flatMap(({ decorators = [], symbol, span }) =>
      decorators
        .filter(({ options }) => usage.option === undefined || options.includes(usage.option))
        .flatMap(({ name }) => matching(atModule(name), symbol, span)),
    );
  }
  const held = [
    ...file.types.flatMap(({ fields, symbol }) =>
      fields.map((field) => ({ ...field, symbol: `${symbol}.${field.name}` })),
    ),
    ...file.functions.flatMap(({ assignments, type }) =>
      assignments.map((entry) => ({
        ...entry,
        symbol: display(entry.path).replace(/^this/, type?.symbol ?? 'this'),
      })),
    ),
  ];
  return held.flatMap(({ value, symbol, line }) =>
    value?.kind === usage.how && value.path ? matching(value.path, symbol, lineSpan(line)) : [],
  );
}
