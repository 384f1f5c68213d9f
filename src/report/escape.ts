// Invisible. It keeps GitHub from seeing a mention, a reference or an address, which no backslash does.
const BREAK = '\u200b';

/** One line, without control characters or the marks that reverse the direction of text. */
export function oneLine(text: string): string {
  return text
    .toWellFormed()
    .replace(/\s*[\n\r\u2028\u2029]\s*|\t/g, ' ')
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');
}

/** Markdown that shows the text as it is: no formatting, HTML, link, mention or reference. */
export function escapeText(text: string): string {
  return oneLine(text)
    .replace(/[\\`*[\]~|$]|(?<![\p{L}\d])_|_(?![\p{L}\d])|!$/gu, '\\$&')
    .replace(/&(?=#?\w+;)/g, '&amp;')
    .replaceAll('<', '&lt;')
    .replace(/@|#(?=\d)|:(?=\/\/|[a-z_]+:)|www(?=\.)|GH(?=-\d)/gi, `$&${BREAK}`);
}

/** Keeps a line from opening a heading, a list, a quote or an indented block. */
export function escapeLineStart(markdown: string): string {
  return markdown
    .trimStart()
    .replace(/^[#>+=:-]/, '\\$&')
    .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2');
}

/** A code span that the text cannot close, and that cannot pass for one of our markers. */
export function escapeCode(text: string, inTable = false): string {
  const safe = oneLine(text).replaceAll('`', 'ˋ').replaceAll('<!--', `<${BREAK}!--`);
  return safe.trim() === '' ? '' : `\`${inTable ? safe.replaceAll('|', '∣') : safe}\``;
}

/** A code block whose fence is longer than any run of backticks in the code. */
export function escapeListing(code: string, language = 'ts', isExact = false): string {
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  const shown = isExact ? code.replace(/\n$/, '') : code.trimEnd().replaceAll('<!--', `<${BREAK}!--`);
  return `${fence}${language}\n${shown}\n${fence}`;
}

export function joinMarkdown(pieces: readonly string[]): string {
  // Two code spans that touch would be read as one with a different end.
  return pieces.reduce(
    (whole, piece) => whole + (whole.endsWith('`') && piece.startsWith('`') ? BREAK : '') + piece,
    '',
  );
}

/** A link's target, for web addresses only. */
export function escapeUrl(url: string): string | undefined {
  const parsed = URL.parse(url);
  if (!parsed || !/^https?:$/.test(parsed.protocol)) return undefined;
  return parsed.href.replace(
    /[()<>`\\|\s]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}

export function escapeHtml(text: string): string {
  return text.replace(
    /[&<>"']/g,
    (character) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' })[character] ?? '&#39;',
  );
}
