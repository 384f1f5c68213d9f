import { parse, TomlError } from 'smol-toml';

export type Table = Record<string, unknown>;

export function parseToml(text: string): Table {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    throw error instanceof TomlError
      ? new Error(`invalid TOML on line ${error.line}`, { cause: error })
      : error;
  }
}

/** The table at a path of keys, or an empty one. */
export function tableAt(value: unknown, ...keys: string[]): Table {
  const table = typeof value === 'object' && value !== null ? (value as Table) : {};
  const [key, ...rest] = keys;
  return key === undefined ? table : tableAt(table[key], ...rest);
}

/** The parser keeps no positions, so a dependency's line is the first to name it below a mention of dependencies. */
export function lineNaming(text: string, name: string): number {
  const mention = new RegExp(`(^\\s*|["'.{,]\\s*)${name.replace(/[^\w-]/g, '\\$&')}(?![\\w-])`);
  let inDependencies = false;
  const index = text.split('\n').findIndex((row) => {
    const code = row.replace(/#.*/, '');
    if (/^\s*\[[^"']*]\s*$/.test(code)) inDependencies = false;
    if (/^\s*(\[.*dependenc|[\w.-]*dependencies[\w.-]*\s*=)/.test(code)) inDependencies = true;
    return inDependencies && mention.test(code);
  });
  return Math.max(index, 0) + 1;
}
