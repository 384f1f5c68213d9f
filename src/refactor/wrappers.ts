import { ts } from 'ts-morph';
import { exportPrefix, hiddenField } from './classes.ts';
import type { Code } from './code.ts';
import { prefer } from './refusal.ts';
import type { Draft, Workshop } from './rewriter.ts';

const PURPOSES: [pattern: string, cues: RegExp, does: string][] = [
  [
    'proxy',
    /\b(access control|permissions?|authori[sz]\w*|lazy|lazily|on demand)\b/i,
    'guards or defers access',
  ],
  [
    'adapter',
    /\b(incompatible|different interface|another interface|mismatch\w*)\b/i,
    'changes an interface',
  ],
  [
    'decorator',
    /\b(logging|caching|retr(y|ies)|metrics|timing|tracing)\b/i,
    'adds behaviour behind the same interface',
  ],
];

/** Wrappers look alike, and are told apart by what they are for. */
export function checkPurpose({ material: { pattern, reason } }: Workshop): void {
  const fitting = PURPOSES.filter(([, cues]) => cues.test(reason));
  const [better, , does = ''] = fitting[0] ?? [];
  if (better && !fitting.some(([id]) => id === pattern))
    prefer(better, `The reason given is a wrapper that ${does}.`);
}

export function partOf(workshop: Workshop, code: Code, parameter: string, type: string, initial?: string) {
  const { name, modifiers } = hiddenField(workshop, code, parameter);
  return { field: name, modifiers, parameter, type, initial };
}

/** Adds a class to the end of a file, and offers it as that file offers the rest. */
export function appendClass(
  file: ts.SourceFile,
  code: Code,
  name: string,
  text: (prefix: string) => string,
): Draft['edits'] {
  const exported =
    /\b(module\.)?exports\b/.test(file.text) &&
    !ts.isExternalModule(file) &&
    code.write`module.exports.${name} = ${name};`;
  const last = file.statements.findLast((statement) => !ts.isEmptyStatement(statement)) ?? file;
  return [code.below(last, [text(exportPrefix(file)), exported].filter(Boolean).join('\n\n'))];
}
