import type { Dependency } from './dependency.ts';
import { lineNaming, parseToml, tableAt } from './toml.ts';

function requirementName(requirement: unknown): string[] {
  if (typeof requirement !== 'string') return [];
  const name =
    /#egg=([\w.-]+)/.exec(requirement) ?? /^\s*([a-z\d][\w.-]*)\s*(?:$|[[(<>=!~;@#\\]|--)/i.exec(requirement);
  return name?.[1] !== undefined && !requirement.trimStart().startsWith('#') ? [name[1]] : [];
}

export function readRequirements(text: string): Dependency[] {
  return text
    .split('\n')
    .flatMap((row, index) => requirementName(row).map((name) => ({ name, line: index + 1 })));
}

export function readPyproject(text: string): Dependency[] {
  const root = parseToml(text);
  const poetry = tableAt(root, 'tool', 'poetry');
  const lists = [
    tableAt(root, 'project').dependencies,
    tableAt(root, 'tool', 'uv')['dev-dependencies'],
    ...Object.values(tableAt(root, 'project', 'optional-dependencies')),
    ...Object.values(tableAt(root, 'dependency-groups')),
  ];
  const tables = [
    tableAt(poetry, 'dependencies'),
    tableAt(poetry, 'dev-dependencies'),
    ...Object.values(tableAt(poetry, 'group')).map((group) => tableAt(group, 'dependencies')),
  ];
  const names = [
    ...lists.flat().flatMap(requirementName),
    ...tables.flatMap(Object.keys).filter((name) => name !== 'python'),
  ];
  return names.map((name) => ({ name, line: lineNaming(text, name) }));
}
