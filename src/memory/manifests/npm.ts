import { parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { packageNameOf } from '../../facts/layout.ts';
import { lineFinder } from '../../source/lines.ts';
import type { Dependency } from './dependency.ts';

const SECTIONS = new Set(['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies']);

/** The package behind an npm alias, such as `"dates": "npm:moment@2"`. */
export function aliasTarget(range: unknown): string | undefined {
  return typeof range === 'string' && range.startsWith('npm:') ? packageNameOf(range) : undefined;
}

export function readPackageJson(text: string): Dependency[] {
  const lineAt = lineFinder(text);
  const errors: ParseError[] = [];
  // No-break spaces come with text pasted from the web. Outside a string, one can only be meant as a space.
  const root = parseTree(text.replaceAll('\u00a0', ' '), errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  if (errors[0])
    throw new Error(
      `invalid JSON on line ${lineAt(errors[0].offset)} (${printParseErrorCode(errors[0].error)})`,
    );

  const sections = (root?.children ?? []).filter(({ children }) =>
    SECTIONS.has(String(children?.[0]?.value)),
  );
  return sections
    .flatMap(({ children }) => children?.[1]?.children ?? [])
    .filter(({ type }) => type === 'property')
    .map(({ children: [name, range] = [], offset }) => ({
      name: aliasTarget(range?.value) ?? String(name?.value),
      line: lineAt(offset),
    }));
}
