// The words by which the 23 patterns and their roles are known. A rule that survives without them reads structure.
const PATTERN_WORDS =
  `abstract factory factories builder build director prototype clone cloneable singleton instance adapter adaptor
  adaptee adapt target bridge abstraction implementor implementation composite component leaf decorator decorate facade subsystem
  flyweight proxy subject chain responsibility handler handle successor command invoker receiver execute interpreter interpret
  expression terminal nonterminal iterator iterable aggregate mediator colleague memento originator caretaker snapshot observer
  observable subscriber subscribe unsubscribe listener notify publisher state context strategy strategies template visitor visit
  accept element creator product concrete`.split(/\s+/);

// Renaming these would change what the code means.
const LANGUAGE =
  /\babstract(?=\s+[\w#])|\.prototype\b|Symbol\.\w+|\b(?:instanceof|implements|[gs]etPrototypeOf|Iterable(?:Iterator)?(?=<)|IteratorResult)\b|new Proxy(?=\([^()]*,)/;
const WORD = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+/;
const TOKEN = new RegExp(`(${LANGUAGE.source})|${WORD.source}`, 'g');

function meaningless(index) {
  return `z${'aeiou'[index % 5]}${'bdfgklmnprstv'[Math.floor(index / 5) % 13]}${'aeiou'[Math.floor(index / 65)]}x`;
}

/** Replaces every pattern word in code, comments or a path with a meaningless one, the same each time. */
export function withoutPatternWords(text) {
  return text.replace(TOKEN, (word, reserved) => {
    const lower = word.toLowerCase();
    const index = PATTERN_WORDS.findIndex(
      (known) =>
        lower === known || (lower.startsWith(known) && /^(s|e?d|ing)$/.test(lower.slice(known.length))),
    );
    if (reserved || index < 0) return word;
    const replacement = meaningless(index) + lower.slice(PATTERN_WORDS[index].length);
    if (word === lower) return replacement;
    return word === word.toUpperCase()
      ? replacement.toUpperCase()
      : replacement[0].toUpperCase() + replacement.slice(1);
  });
}
