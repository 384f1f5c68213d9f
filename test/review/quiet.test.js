import { describe, expect, it } from 'vitest';
import { parseDecisions } from '../../src/memory/decisions-file.ts';
import { signatures } from '../../src/rules/signatures.ts';
import { filesIn, reviewOf, smellsOf } from '../support/code.js';
import { longFunction, times } from '../support/samples.js';

const said = ({ findings }) => findings.map(({ rule, placement }) => `${rule} ${placement}`);
const exampleOf = (id) => signatures().smells.get(id).examples.match[0];
const run = (steps, name = 'run', on = 'this') =>
  `export function ${name}() {\n${times(steps, (i) => `${on}.step${i}();`)}\n}\n`;

describe('what earns a comment', () => {
  it.each([
    ['new', 0, ['long-method inline']],
    ['mostly new', 40, ['long-method inline']],
    ['tipped over by a few lines', 58, ['long-method annotation']],
    ['long already', 70, []],
  ])('a long function that is %s', async (_, before, expected) => {
    expect(
      said(
        await reviewOf(
          { 'a.js': run(before) },
          { 'a.js': run(before === 58 ? 62 : before === 70 ? 80 : 100) },
        ),
      ),
    ).toEqual(expected);
  });

  it('not one that moved to another class and name', async () => {
    expect(
      said(
        await reviewOf(
          { 'a.js': `${run(80)}keep();` },
          { 'a.js': 'keep();', 'b.js': run(80, 'start', 'this.app') },
        ),
      ),
    ).toEqual([]);
  });

  it.each([
    ['a: string, b: string, c: number, d: number, e: boolean, f: Date', 'inline'],
    ['a: Shop, b: Cart, c: Guest, d: Room, e = true, f = false', 'inline'],
    ['a: Shop, b: Cart, c: Guest, d: Room, e: number, f: string', 'annotation'],
    ['a: Shop, b: Cart, c: Guest, d: Room, e: number', 'annotation'],
    ['a, b, c, d, e', 'annotation'],
    ['a: A, b: B, c: C, d: D, e: E, f: F, g: G', 'inline'],
  ])('the parameters %s', async (parameters, placement) => {
    expect(said(await reviewOf({}, { 'a.ts': `export function book(${parameters}) {}` }))).toEqual([
      `long-parameter-list ${placement}`,
    ]);
  });

  it('not one more read of the environment where that is the custom', async () => {
    const reader = (name) => `export const ${name} = () => process.env.${name.toUpperCase()};`;
    const base = Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`src/${name}.js`, reader(name)]));

    const confidenceAfter = async (files) =>
      (await reviewOf(files, { 'src/pay.js': reader('pay') })).findings[0].smell.confidence;

    expect([await confidenceAfter({}), await confidenceAfter(base)]).toEqual(['high', 'medium']);
  });

  it('advice points at what the change wrote', async () => {
    const block = (name, steps) => `if (a.${name}) {\n${times(steps, (i) => `step(${i});`)}\n}`;
    const [before, after] = [
      block('old', 40),
      `${block('old', 40)} else {\n${block('fresh', 30)}\n}\nend();`,
    ];
    const { findings } = await reviewOf(
      { 'a.js': `function f(a) {${before}}` },
      { 'a.js': `function f(a) {${after}}` },
    );

    expect(findings[0].smell.advice).toContain('starting with `if (a.old) … else`');
  });

  it.each([
    ['book(shop, cart, guest, w, x, y, z);', 'annotation'],
    ['book(shop, cart, guest, w, 0, x + 1, z);', 'inline'],
  ])('parameters that are passed as %s', async (call, placement) => {
    const code = `function book(shop: A, cart: B, guest: C, w: W, x: number, y: number, z: number) {}\nfunction go({ shop, cart, guest, w, x, y, z }) { ${call} }`;

    expect(said(await reviewOf({}, { 'a.ts': code }))).toEqual([`long-parameter-list ${placement}`]);
  });

  it('nothing for lines that were cut out of something larger, but a copy of them is new', async () => {
    const [first, second] = [0, 100].map((from) => times(95, (i) => `this.step${from + i}();`));
    const whole = `function all() {\n${first}\n${second}\n}\n`;
    const part = (name, lines) => `function ${name}() {\n${lines}\n}\n`;

    expect(
      said(await reviewOf({ 'a.js': whole }, { 'a.js': part('all', first), 'b.js': part('rest', second) })),
    ).toEqual([]);
    expect(
      said(await reviewOf({ 'a.js': whole }, { 'a.js': `${whole}go();`, 'b.js': part('rest', second) })),
    ).toEqual(['long-method inline']);
  });

  it('one problem in several files, once', async () => {
    expect(said(await reviewOf({}, filesIn(exampleOf('concrete-coupling'))))).toEqual([
      'concrete-coupling annotation',
    ]);
  });
});

describe('generated code', () => {
  it.each([
    ['*.js linguist-generated', 0],
    ['/api/** linguist-vendored=true', 0],
    ['*.js linguist-generated\r\napi/a.js -linguist-generated', 1],
    ['*.js linguist-generated=false', 1],
    ['# *.js linguist-generated', 1],
  ])('is known from %j', async (attributes, findings) => {
    expect(
      (await reviewOf({ '.gitattributes': attributes }, { 'api/a.js': longFunction() })).findings,
    ).toHaveLength(findings);
  });

  it('is known by being exempt from every check', async () => {
    expect(
      (await reviewOf({}, { 'a.ts': `/* eslint-disable */\n// @ts-nocheck\n${longFunction()}` })).findings,
    ).toEqual([]);
  });

  it('is known by the TypeScript that it was compiled from', async () => {
    const { findings } = await reviewOf({}, { 'a.js': longFunction(), 'a.ts': longFunction() });

    expect(findings.map(({ file }) => file)).toEqual(['a.ts']);
  });
});

describe('advice', () => {
  const decisionsOf = (entry) => parseDecisions('d.yml', `decisions: [{ why: No., ${entry} }]`).value;

  it.each([...signatures().smells.keys()])('for %s has a sketch, and no gap left unfilled', async (id) => {
    const [{ advice, sketch, message }] = await smellsOf(exampleOf(id), id);

    expect(sketch.after).not.toBe(sketch.before);
    expect([advice, sketch.before, sketch.after, message].join()).not.toMatch(/(?<!=)\{\w+}|undefined|``/);
  });

  it('for writing a global is not to pass it in', async () => {
    expect((await smellsOf('function mark(a) { window.lastMark = a; }'))[0].advice).toContain(
      'instead of leaving it in `window.lastMark`',
    );
  });

  it.each(['key: no-strategy', 'key: no-indirection, match: { patterns: [Strategy] }'])(
    'never names a pattern that `%s` rejects',
    async (entry) => {
      const [smell] = await smellsOf(exampleOf('switch-on-type'), 'switch-on-type', {}, decisionsOf(entry));

      expect(smell).toMatchObject({ refactoring: 'Extract Function', patterns: ['factory-method'] });
      expect(smell.sketch).toBeUndefined();
    },
  );

  it.each(['key: no-strategy, status: retired', 'key: a, match: { patterns: [strategy], paths: [web] }'])(
    'is not bound by `%s`',
    async (entry) => {
      expect(
        (await smellsOf(exampleOf('switch-on-type'), 'switch-on-type', {}, decisionsOf(entry)))[0].patterns,
      ).toContain('strategy');
    },
  );
});

describe('a decision about design', () => {
  const HUB = 'export class Hub { static #it; static getInstance() { return (Hub.#it ??= new Hub()); } }';
  const decisions =
    'decisions: [{ key: no-singletons, why: No., match: { patterns: [singleton] } }, { key: short-lists, why: No., match: { smells: [long-parameter-list] } }]';
  const broken = async (base, edits, options) =>
    (await reviewOf(base, edits, { decisions, ...options })).findings
      .filter(({ kind }) => kind === 'decision')
      .map(({ rule, line }) => `${rule} ${line}`);

  it('is broken by a new instance, not by an edit to an old one', async () => {
    expect(await broken({}, { 'a.js': `\n${HUB}` })).toEqual(['no-singletons 2']);
    expect(await broken({ 'a.js': HUB }, { 'a.js': HUB.replace('{', '{ read() {}') })).toEqual([]);
  });

  it('holds whatever silences advice', async () => {
    const files = { 'a.js': `// patterns-ignore long-parameter-list: mine\n${longFunction()}` };
    const config = { ignore: ['a.js'], rules: { 'long-parameter-list': { off: true } } };

    expect(await broken({}, files, { config, decisionsOnly: true })).toEqual(['short-lists 2']);
  });

  it('is unchecked in a file that cannot be parsed', async () => {
    expect((await reviewOf({}, { 'a.js': 'class (' }, { decisions })).conclusion).toBe('action_required');
  });
});
