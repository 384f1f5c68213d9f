import globals from 'globals';
import { display, homeOf, lastName, receiverOf } from '../../facts/paths.ts';
import type { Fn } from '../../facts/source-file.ts';

export interface SharedStateUse {
  kind: 'environment' | 'global' | 'singleton';
  name: string;
  line: number;
  write: boolean;
}

// Bundlers replace it with a constant, and libraries agree on its meaning.
const BUILD_CONSTANT = 'process.env.NODE_ENV';
const VENDOR_API =
  /^((webkit|moz|ms|WebKit|Moz|MS|o)[A-Z]|(chrome|opera|safari|browser|Deno|Bun|hasOwnProperty|clipboardData|attachEvent|detachEvent)$)/;

function isPlatformName(name: string): boolean {
  const tables = [globals.builtin, globals.browser, globals.node, globals.serviceworker, globals.worker];
  return tables.some((table) => Object.hasOwn(table, name)) || VENDOR_API.test(name);
}

/** Where a function reaches for the environment, an application's own global, or another class's singleton. */
export function globalUsesOf(fn: Fn): SharedStateUse[] {
  const direct = fn.globals.flatMap(({ path, line, write = false }): SharedStateUse[] => {
    const plain = path.replace(/^(globalThis|global)\.(?=process\.)/, '');
    const variable = /^process\.env(\.[^.[(]+|\[\*?])/.exec(plain)?.[0];
    if (variable)
      return variable === BUILD_CONSTANT
        ? []
        : [{ kind: 'environment', name: display(variable), line, write }];
    const [name, property] = /^(?:globalThis|global|window|self)\.([^.[(]+)/.exec(plain) ?? [];
    return name && property && !isPlatformName(property) ? [{ kind: 'global', name, line, write }] : [];
  });
  const singletons = fn.calls.flatMap(({ path, line, args }): SharedStateUse[] => {
    const holder = receiverOf(path) ?? '';
    const isOthers =
      homeOf(holder) === 0 && /^[\p{L}\d_$.]+$/u.test(display(holder)) && lastName(holder) !== fn.type?.name;
    return lastName(path) === 'getInstance' && args.length === 0 && isOthers
      ? [{ kind: 'singleton', name: `${display(path)}()`, line, write: false }]
      : [];
  });
  return [...direct, ...singletons].sort((a, b) => a.line - b.line);
}
