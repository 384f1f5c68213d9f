import gte from 'semver/functions/gte.js';
import { packageNameOf } from '../../facts/layout.ts';
import { display, lastName, receiverOf } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { constructorOf, type SourceFile, type Type } from '../../facts/source-file.ts';
import { lineSpan, type Span } from '../../source/lines.ts';
import { groupBy } from '../../source/lists.ts';
import { wordsOf } from '../../source/wording.ts';
import { signatures, type NativeForm } from '../signatures.ts';
import { stacksOf } from './detect-stack.ts';

type Usage = NativeForm['instances'][number];

interface Place {
  symbol: string;
  span: Span;
  /** What the file takes from the package. */
  name: string;
}

export interface NativeUse {
  pattern: string;
  type: Usage['type'];
  symbol: string;
  span: Span;
  signals: string[];
  note: string;
}

function packagesOf(file: SourceFile): Set<string | undefined> {
  return new Set(file.imports.map(({ specifier }) => packageNameOf(specifier)));
}

/** The stack's own form of a pattern, when this file could have used it. */
export function nativeFormFor(pattern: string, file: SourceFile, project: Project): string | undefined {
  const imported = packagesOf(file);
  for (const { signature, version, confidence } of stacksOf(project.layout).of(file.path)) {
    const native = signature.native[pattern];
    if (
      !native ||
      native.covers === 'none' ||
      confidence === 'low' ||
      (native.since && version && !gte(version, native.since))
    )
      continue;
    const isStackCode =
      signature.packages.some((name) => imported.has(name)) ||
      signature.extensions.some((ending) => file.path.endsWith(ending));
    if (native.covers === 'package' || isStackCode) return `${signature.name} provides this: ${native.form}.`;
  }
  return undefined;
}

/** Patterns that a file takes from its framework or a library, known by what it imports. */
export function findNativeUses(file: SourceFile, project: Project): NativeUse[] {
  const imported = packagesOf(file);
  const usages = signatures().stacks.flatMap((stack) =>
    Object.entries(stack.native).flatMap(([pattern, { instances, form }]) =>
      instances.map((usage) => ({ pattern, usage, note: `${stack.name}: ${form}.` })),
    ),
  );
  const uses = usages
    .filter(({ usage }) => imported.has(usage.from))
    // What a class implements says more than its decorator: a guard is also an injectable provider.
    .sort((a, b) => Number(b.usage.how === 'extends') - Number(a.usage.how === 'extends'))
    .flatMap(({ pattern, usage, note }) =>
      placesOf(usage, file, project).map(({ symbol, span, name }) => ({
        pattern,
        type: usage.type,
        symbol,
        span,
        note,
        signals: [`imports-${usage.from}`, `${usage.how}-${name}`],
      })),
    );
  return [...groupBy(uses, ({ symbol, span }) => `${symbol} ${span.start}`).values()].map(([best]) => best);
}

function receivesServices(type: Type): boolean {
  return (
    (constructorOf(type)?.parameters.length ?? 0) > 0 ||
    type.fields.some(({ value }) => value?.kind === 'call' && lastName(value.path ?? '') === 'inject')
  );
}

function placesOf(usage: Usage, file: SourceFile, project: Project): Place[] {
  const matching = (path: string, { symbol, span }: Omit<Place, 'name'>): Place[] => {
    const { external } = project.declarationAt(file, path) ?? {};
    return external?.package === usage.from && usage.names.includes(external.name)
      ? [{ symbol, span, name: display(path) }]
      : [];
  };
  const atModule = (name: string): string => name.replace(/^[^.]+/, '$&@0');

  switch (usage.how) {
    case 'extends':
      return file.types
        .filter(({ kind }) => kind === 'class')
        .flatMap((type) =>
          [...type.extends, ...type.implements].flatMap((name) => matching(atModule(name), type)),
        );
    case 'decorator':
      return file.types
        .filter((type) => !usage.injects || receivesServices(type))
        .flatMap((type) =>
          (type.decorators ?? [])
            .filter(({ options }) => usage.option === undefined || options.includes(usage.option))
            .flatMap(({ name }) => matching(atModule(name), type)),
        );
    case 'uses': {
      const calls = file.functions.flatMap((fn) =>
        fn.calls
          .filter(
            ({ path }) =>
              usage.names.includes(lastName(path)) &&
              (usage.on?.some((word) => wordsOf(lastName(receiverOf(path) ?? '')).includes(word)) ?? true),
          )
          .map((call) => ({ fn, call })),
      );
      return calls.slice(0, 1).map(({ fn, call }) => ({
        symbol: fn.symbol || display(call.path),
        span: lineSpan(call.line),
        name: lastName(call.path),
      }));
    }
    case 'new':
    case 'call': {
      const held = [
        ...file.types.flatMap(({ fields, symbol, kind }) =>
          (kind === 'class' ? fields : []).map((field) => ({ ...field, symbol: `${symbol}.${field.name}` })),
        ),
        ...file.functions.flatMap(({ assignments, type }) =>
          assignments.map((entry) => ({
            ...entry,
            symbol: display(entry.path).replace(/^this/, type?.symbol ?? 'this'),
          })),
        ),
      ];
      return held.flatMap(({ value, symbol, line }) =>
        value?.kind === usage.how && value.path
          ? matching(value.path.replace(/\(\)$/, ''), { symbol, span: lineSpan(line) })
          : [],
      );
    }
  }
}
