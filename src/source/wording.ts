import { distance } from 'fastest-levenshtein';

export function nearest(word: string, choices: readonly string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, 100);
  const cost = (choice: string): number =>
    typed.length >= 3 && choice.startsWith(typed) ? 0.5 : distance(typed, choice.toLowerCase());
  return choices.toSorted((a, b) => cost(a) - cost(b))[0];
}

export function unknownName(what: string, word: string, choices: readonly string[]): string {
  const guess = nearest(word, choices);
  return `Unknown ${what} \`${clip(word, 60)}\`.${guess ? ` Did you mean \`${guess}\`?` : ''}`;
}

export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;
}

/** Names in backticks, joined as a sentence would join them. */
export function nameList(names: readonly string[], most = 6): string {
  const shown = names.slice(0, most).map((name) => `\`${clip(name, 80)}\``);
  if (names.length > most) return `${shown.join(', ')} and ${names.length - most} more`;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1) ?? ''}` : shown.join('');
}

export function sentence(text: string): string {
  const trimmed = text.trim();
  return /[.!?…]$/.test(trimmed) ? trimmed : `${trimmed}.`;
}

/** The lower-case words of an identifier, in any casing convention. */
export function wordsOf(identifier: string): string[] {
  return (identifier.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
}

export function camelCase(identifier: string): string {
  return pascalCase(identifier).replace(/^./, (letter) => letter.toLowerCase());
}

export function pascalCase(identifier: string): string {
  return wordsOf(identifier)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
}
