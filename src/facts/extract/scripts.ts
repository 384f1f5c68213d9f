import type { ts } from 'ts-morph';
import { ScriptKind } from './compiler-api.ts';

export interface Script {
  text: string;
  kind: ts.ScriptKind;
}

const KINDS: Record<string, ts.ScriptKind> = {
  ts: ScriptKind.TS,
  mts: ScriptKind.TS,
  cts: ScriptKind.TS,
  typescript: ScriptKind.TS,
  tsx: ScriptKind.TSX,
};

const COMMENT_OR_SCRIPT =
  /<!--[^]*?(?:-->|$)|<script((?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?)(?<!\/)>([^]*?)(<\/script\s*>|$)/gi;
const DATA_SCRIPT = /\stype\s*=\s*["']?(?!module|[^\s"']*(java|type)script)\w/i;

/** The code of a file. For Vue and Svelte, all but the scripts is blanked, so that lines keep their numbers. */
export function scriptOf(text: string, extension: string, { keepOffsets = false } = {}): Script {
  if (extension !== 'vue' && extension !== 'svelte')
    return { text, kind: KINDS[extension] ?? ScriptKind.JSX };

  let kind = ScriptKind.JSX;
  let code = '';
  let reached = 0;
  for (const match of text.matchAll(COMMENT_OR_SCRIPT)) {
    const [whole, attributes = '', body, closing = ''] = match;
    if (body === undefined || DATA_SCRIPT.test(attributes)) continue;
    const start = match.index + whole.length - closing.length - body.length;
    const markup = text.slice(keepOffsets ? code.length : reached, start);
    code += `${markup.replace(/[^\n]/g, keepOffsets ? ' ' : '')}${body};`;
    reached = start + body.length;
    kind = KINDS[/\slang\s*=\s*["']?(\w+)/i.exec(attributes)?.[1]?.toLowerCase() ?? ''] ?? kind;
  }
  return { text: code, kind };
}
