export interface Quantity {
  amount: number;
  unit?: { dimension: string; factor: number };
}

function table<T>(rows: [names: string, value: T][]): Map<string, T> {
  return new Map(rows.flatMap(([names, value]) => names.split(' ').map((name) => [name, value] as const)));
}

const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');
const MULTIPLIERS = table([
  ['k thousand', 1e3],
  ['m mn million', 1e6],
  ['bn b billion', 1e9],
]);
const UNITS = table([
  ['ms millisecond milliseconds', { dimension: 'time', factor: 1 }],
  ['s sec secs second seconds', { dimension: 'time', factor: 1000 }],
  ['min mins minute minutes', { dimension: 'time', factor: 60_000 }],
  ['h hr hrs hour hours', { dimension: 'time', factor: 3_600_000 }],
  ['day days', { dimension: 'time', factor: 86_400_000 }],
  ['bytes', { dimension: 'size', factor: 1 }],
  ['kb', { dimension: 'size', factor: 1e3 }],
  ['mb', { dimension: 'size', factor: 1e6 }],
  ['gb', { dimension: 'size', factor: 1e9 }],
  ['tb', { dimension: 'size', factor: 1e12 }],
  ['kib', { dimension: 'size', factor: 2 ** 10 }],
  ['mib', { dimension: 'size', factor: 2 ** 20 }],
  ['gib', { dimension: 'size', factor: 2 ** 30 }],
  ['% percent', { dimension: 'share', factor: 1 }],
  ['rps qps', { dimension: 'rate', factor: 1 }],
]);

const NUMBER = /^[$€£]?(-?(?:\d{1,3}(?:[, _'\u202f]\d{3})+(?!\d)|\d+)(?:\.\d+)?|\.\d+)(?![\d,.]\d)/;

/** Reads a number with its multiplier and unit from the start of some text, and returns the words after it. */
export function readQuantity(written: string): { quantity: Quantity; rest: string } | undefined {
  const text = written
    .trim()
    .toLowerCase()
    .replace(/^[a-z]+/, (word) => (NUMBER_WORDS.includes(word) ? String(NUMBER_WORDS.indexOf(word)) : word));
  const [whole, digits] = NUMBER.exec(text) ?? [];
  if (whole === undefined || digits === undefined) return undefined;
  let rest = text.slice(whole.length);

  function take<T>(choices: Map<string, T>): T | undefined {
    const [taken = '', word = ''] = /^ ?([a-z]+\b|%)/.exec(rest) ?? [];
    if (choices.has(word)) rest = rest.slice(taken.length);
    return choices.get(word);
  }
  const amount = Number((Number(digits.replace(/[^\d.-]/g, '')) * (take(MULTIPLIERS) ?? 1)).toPrecision(15));
  const unit = take(UNITS);
  return /^($|[ +/])/.test(rest) ? { quantity: { amount, unit }, rest: rest.trim() } : undefined;
}

/** Negative, zero or positive. A bare number is taken to be in the other's unit; unlike units have no order. */
export function compareQuantities(a: Quantity, b: Quantity): number | undefined {
  if (!a.unit || !b.unit) return a.amount - b.amount;
  if (a.unit.dimension !== b.unit.dimension) return undefined;
  return (
    Number((a.amount * a.unit.factor).toPrecision(15)) - Number((b.amount * b.unit.factor).toPrecision(15))
  );
}
