import { ConditionError, type Condition, type Term } from './condition.ts';
import { readTerm } from './term.ts';

const MAX_LENGTH = 2000;
const MAX_DEPTH = 20;

type Token = { offset: number; text: string } & (
  { kind: '(' | ')' | 'and' | 'or' | 'not' } | { kind: 'term'; term: Term }
);

// "or" is no operator in "10 or more engineers".
const JOINER = /^(?:&&|\|\||(?<![^\s)])(?:and|or(?!\s+(?:more|fewer|less)\b(?!\s+than)))(?![^\s(]))/i;
const NEGATION = /^not(?![^\s(])/i;

/** Parses a `revisit_when`. Throws a `ConditionError` that names the place of a slip. */
export function parseCondition(text: string): Condition {
  if (text.length > MAX_LENGTH)
    throw new ConditionError(`it is longer than the limit of ${MAX_LENGTH} characters`, MAX_LENGTH);
  const tokens = joinProse(tokenize(text), text);
  let at = 0;

  function sequence(kind: 'and' | 'or', operand: () => Condition): Condition {
    const first = operand();
    const operands = [first];
    while (tokens[at]?.kind === kind) {
      at++;
      operands.push(operand());
    }
    return operands.length > 1 ? { kind, operands } : first;
  }

  function disjunction(depth: number): Condition {
    return sequence('or', () => sequence('and', () => single(depth)));
  }

  function single(depth: number): Condition {
    const token = tokens[at++];
    if (!token) throw new ConditionError('a term is missing at the end', text.length);
    if (depth > MAX_DEPTH)
      throw new ConditionError(`it is nested deeper than the limit of ${MAX_DEPTH} levels`, token.offset);
    if (token.kind === 'term') return token.term;
    if (token.kind === 'not') return { kind: 'not', operand: single(depth + 1) };
    if (token.kind !== '(')
      throw new ConditionError(`a term is missing before \`${token.text}\``, token.offset);
    const inner = disjunction(depth + 1);
    if (tokens[at++]?.kind !== ')') throw new ConditionError('this bracket is never closed', token.offset);
    return inner;
  }

  const condition = disjunction(0);
  const extra = tokens[at];
  if (!extra) return condition;
  const cause =
    extra.kind === ')' ? 'this bracket was never opened' : `AND or OR is missing before \`${extra.text}\``;
  throw new ConditionError(cause, extra.offset);
}

function joinerAt(text: string, offset: number): string | undefined {
  const isWordStart = offset === 0 || /[\s)]/.test(text.charAt(offset - 1));
  const joiner = JOINER.exec(text.slice(offset, offset + 24))?.[0];
  return isWordStart || joiner === '&&' || joiner === '||' ? joiner : undefined;
}

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < text.length;) {
    const character = text.charAt(offset);
    const joiner = joinerAt(text, offset);
    let token: Token | undefined;
    if (character === '(' || character === ')') token = { kind: character, text: character, offset };
    else if (joiner) token = { kind: /^(and|&&)$/i.test(joiner) ? 'and' : 'or', text: joiner, offset };
    else if (NEGATION.test(text.slice(offset, offset + 4)))
      token = { kind: 'not', text: text.slice(offset, offset + 3), offset };
    else if (character.trim() !== '') {
      const written = text.slice(offset, endOfTerm(text, offset)).trimEnd();
      token = { kind: 'term', text: written, offset, term: readTerm(written, offset) };
    }
    if (token) tokens.push(token);
    offset += token?.text.length ?? 1;
  }
  return tokens;
}

/** Brackets that open inside a term belong to its words. */
function endOfTerm(text: string, start: number): number {
  const opened: number[] = [];
  for (let at = start; at < text.length; at++) {
    if (text[at] === '(') opened.push(at);
    else if (text[at] === ')' && opened.pop() === undefined) return at;
    else if (opened.length === 0 && at > start && joinerAt(text, at)) return at;
  }
  if (opened[0] !== undefined) throw new ConditionError('this bracket is never closed', opened[0]);
  return text.length;
}

/** "ships Linux and Windows clients" is one piece of prose. Operators in capitals always separate. */
function joinProse(tokens: Token[], text: string): Token[] {
  const isProse = (token: Token | undefined): token is Token =>
    token?.kind === 'term' && token.term.kind === 'prose';
  const joined: Token[] = [];
  for (const token of tokens) {
    const [before, joiner] = [joined.at(-2), joined.at(-1)];
    if (isProse(token) && isProse(before) && (joiner?.text === 'and' || joiner?.text === 'or')) {
      const whole = text.slice(before.offset, token.offset + token.text.length);
      joined.splice(-2, 2, {
        kind: 'term',
        offset: before.offset,
        text: whole,
        term: { kind: 'prose', text: whole },
      });
    } else joined.push(token);
  }
  return joined;
}
