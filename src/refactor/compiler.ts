import { posix } from 'node:path';
import { getLibFiles } from '@ts-morph/common';
import { ts } from 'ts-morph';
import { scriptOf } from '../facts/extract/scripts.ts';
import { moduleResolver } from '../facts/resolve-module.ts';
import { groupBy, memoize, once } from '../source/lists.ts';
import { clip } from '../source/wording.ts';
import type { Material } from './request.ts';

// Only what decides which code is wrong is taken from a repository's settings.
const CHECKS =
  /^(strict|no(Implicit|Unused|Unchecked[I]|Fallthrough|Property)|exactOptional|useUnknown|useDefine|experimentalDec|isolatedMod|erasable|verbatim|checkJs|allowUn|target$|lib$)/;
// A name or a module that was missing before is as missing wherever it is repeated.
const MISSING = new Set([2304, 2307, 2503, 2552, 2580, 2591, 2686, 2792, 7016, 7026]);
// In unchecked JavaScript only these are faults: a name that is missing, declared twice, used early or constant.
const BINDING_FAULTS = new Set([2304, 2552, 2300, 2393, 2451, 2440, 2448, 2449, 2588, 2632, 1308]);
const COMPONENT = /\.(vue|svelte)$/i;

const libTexts = once(() => new Map(getLibFiles().map(({ fileName, text }) => [`/.lib/${fileName}`, text])));
const libFile = memoize((name: string) => {
  const text = libTexts().get(name);
  return text === undefined ? undefined : ts.createSourceFile(name, text, ts.ScriptTarget.Latest);
});

/** The compiler over a repository's own files. Nothing is installed, so what packages declare is unknown. */
export interface Compiler {
  file: (path: string) => ts.SourceFile;
  /** The files that a file imports. */
  importsOf(path: string): string[];
  checkerFor: (paths: readonly string[]) => ts.TypeChecker;
  /** A diagnostic that these texts have and the originals do not. */
  addedDiagnostic(changed: ReadonlyMap<string, string>): string | undefined;
}

export function pathOf(node: ts.Node): string {
  return node
    .getSourceFile()
    .fileName.slice(1)
    .replace(/(?<=\.(vue|svelte))\.[jt]sx?$/i, '');
}

export function isTyped(node: ts.Node): boolean {
  return /\.[cm]?tsx?$/i.test(node.getSourceFile().fileName);
}

function parse(path: string, written: string): ts.SourceFile {
  const { text, kind } = scriptOf(written, posix.extname(path).slice(1).toLowerCase(), { keepOffsets: true });
  const suffix = COMPONENT.test(path) ? `.${ts.ScriptKind[kind].toLowerCase()}` : '';
  return ts.createSourceFile(`/${path}${suffix}`, text, ts.ScriptTarget.Latest, true, kind);
}

function optionsOf(written: Material['options']): ts.CompilerOptions {
  const checks = Object.entries(written).filter(([name]) => CHECKS.test(name));
  return {
    ...{ strict: true, target: ts.ScriptTarget.ESNext },
    ...ts.convertCompilerOptionsFromJson(Object.fromEntries(checks), '/').options,
    ...{
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      jsx: ts.JsxEmit.Preserve,
    },
    ...{
      allowJs: true,
      checkJs: true,
      noEmit: true,
      skipLibCheck: true,
      allowImportingTsExtensions: true,
      types: [],
    },
  };
}

export function openCompiler({ texts, layout, options: written }: Material): Compiler {
  const options = optionsOf(written);
  const modules = moduleResolver({ ...layout, markedAs: () => undefined });
  const file = memoize((path: string) => parse(path, texts.get(path) ?? ''));
  const resolve = (from: string, specifier: string): string | undefined => {
    const path = modules.resolve(from, specifier);
    return path !== undefined && texts.has(path) && !/\.(json|html)$/.test(path) ? path : undefined;
  };

  function programOf(
    paths: readonly string[],
    changed: ReadonlyMap<string, ts.SourceFile> = new Map(),
  ): ts.Program {
    const known = new Map<string, ts.SourceFile>();
    const nameOf = (path: string): string => {
      const source = changed.get(path) ?? file(path);
      known.set(source.fileName, source);
      return source.fileName;
    };
    return ts.createProgram(paths.map(nameOf), options, {
      getSourceFile: (name) => known.get(name) ?? libFile(name),
      resolveModuleNameLiterals: (literals, _name, _reference, _options, from) =>
        literals.map(({ text }) => {
          const path = resolve(pathOf(from), text);
          const resolvedFileName = path && nameOf(path);
          const extension = /(\.d)?\.\w+$/.exec(resolvedFileName ?? '')?.[0] ?? '';
          return { resolvedModule: resolvedFileName ? { resolvedFileName, extension } : undefined };
        }),
      getDefaultLibFileName: () => `/.lib/${ts.getDefaultLibFileName(options)}`,
      getDefaultLibLocation: () => '/.lib',
      ...{
        getCurrentDirectory: () => '/',
        getCanonicalFileName: String,
        useCaseSensitiveFileNames: () => true,
      },
      ...{
        getNewLine: () => '\n',
        fileExists: (name) => known.has(name),
        readFile: () => undefined,
        writeFile: () => undefined,
      },
    });
  }

  function diagnosticsOf(program: ts.Program, source: ts.SourceFile): ts.Diagnostic[] {
    const isFault = ({ code }: ts.Diagnostic): boolean =>
      isTyped(source) || written.checkJs === true || BINDING_FAULTS.has(code);
    return [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source).filter(isFault),
    ];
  }
  const messageOf = ({ messageText }: ts.Diagnostic): string =>
    ts.flattenDiagnosticMessageText(messageText, ' ');
  // Messages hold names and types, which a rewrite may change, so the rest are counted by their code.
  const kindOf = (diagnostic: ts.Diagnostic): string =>
    MISSING.has(diagnostic.code)
      ? `missing ${/'.*?'/.exec(messageOf(diagnostic))?.[0] ?? ''}`
      : String(diagnostic.code);
  const original = memoize((key: string) => programOf(key.split('\0')));

  return {
    file,
    importsOf: memoize((path: string) =>
      ts
        .preProcessFile(texts.get(path) ?? '', true, true)
        .importedFiles.flatMap(({ fileName }) => resolve(path, fileName) ?? []),
    ),
    checkerFor: (paths) => original(paths.join('\0')).getTypeChecker(),
    addedDiagnostic(changed) {
      const sources = new Map([...changed].map(([path, text]) => [path, parse(path, text)]));
      const old = [...changed.keys()].filter((path) => texts.has(path));
      const after = programOf([...changed.keys()], sources);
      for (const [path, source] of sources) {
        const found = diagnosticsOf(after, source);
        const known = groupBy(
          found.length > 0 && texts.has(path) ? diagnosticsOf(original(old.join('\0')), file(path)) : [],
          kindOf,
        );
        for (const [kind, group] of groupBy(found, kindOf)) {
          const earlier = known.get(kind) ?? [];
          if (kind.startsWith('missing') ? earlier.length > 0 : earlier.length >= group.length) continue;
          const added =
            group.find((each) => !earlier.some((other) => messageOf(other) === messageOf(each))) ?? group[0];
          return `TS${added.code} in \`${path}\`: ${clip(messageOf(added), 200)}`;
        }
      }
      return undefined;
    },
  };
}
