export const NO_MOMENT = `decisions:
  - key: no-moment
    why: It doubled the bundle.
    instead: Use luxon.
    decided: 2025-11-04
    revisit_when: concurrent users > 10k
    match:
      packages: [moment]
`;

export const WITH_NO_MOMENT = { '.github/decisions.yml': NO_MOMENT };

export const USES_MOMENT = `import moment from 'moment';

export const today = () => moment().format('L');
`;

export function longFunction(name = 'book', parameters = 'guest, room, from, until, breakfast, cot') {
  return `export function ${name}(${parameters}) {\n  return [${parameters}];\n}\n`;
}

export const CLEAN = 'export const add = (a, b) => a + b;\n';

export const LEAKY_OBSERVER = `export class Stock {
  private listeners: Array<(level: number) => void> = [];

  subscribe(listener: (level: number) => void) {
    this.listeners.push(listener);
  }

  set(level: number) {
    for (const listener of this.listeners) listener(level);
  }
}
`;

export const SOUND_OBSERVER = LEAKY_OBSERVER.replace(
  'push(listener);',
  'push(listener);\n    return () => (this.listeners = this.listeners.filter((other) => other !== listener));',
);

/** One text as people really save it, by the name of the way. */
export const SAVED_AS = {
  'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
};

/** Lines made from their number. */
export function times(amount, line) {
  return Array.from({ length: amount }, (_, i) => line(i)).join('\n');
}

export function manifest(...names) {
  return JSON.stringify(
    {
      dependencies: Object.fromEntries(
        names.map((name) => [name.replace(/(?<=.)@.*/, ''), name.split(/(?<=.)@/)[1] ?? '^1.0.0']),
      ),
    },
    null,
    2,
  );
}

export const ADR = `# 7. Use fetch for HTTP calls

Date: 2025-03-02

## Status

Accepted

## Context

We have two HTTP clients, and they retry differently.

## Decision

We will use the built-in fetch. Do not use \`axios\` in new code.
`;
