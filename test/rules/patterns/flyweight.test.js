import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `class Glyph { constructor(readonly letter: string) {} draw(x) {} }
class Font {
  glyphs = {};
  of(letter) { let glyph = this.glyphs[letter]; if (!glyph) { glyph = new Glyph(letter); this.glyphs[letter] = glyph; } return glyph; }
}`;

const inModule = `class Tree {}
const kinds = new Map();
export function kindOf(name) { if (kinds.has(name)) return kinds.get(name); kinds.set(name, new Tree(name)); return kinds.get(name); }`;

testPattern('flyweight', {
  sound,
  finds: {
    'frozen literals': [
      'const all = {}; function glaze(hue) { return (all[hue] ??= Object.freeze({ hue, paint() {} })); }',
      'glaze',
    ],
    'a pool in an object': [sound, 'Font'],
    'a pool in a module': [inModule, 'kindOf'],
    'a list that is searched': [
      `class Ink {}
class Inks { all = []; of(hue) { const known = this.all.find((ink) => ink.hue === hue); if (known) return known; const ink = new Ink(hue); this.all.push(ink); return ink; } }`,
      'Inks',
    ],
  },
  misses: {
    'remembered results':
      'const seen = new Map(); function linkOf(url) { if (!seen.has(url)) seen.set(url, { url, html() {} }); return seen.get(url); }',
    grouping:
      'class Index { map = new Map(); of(key) { if (!this.map.has(key)) this.map.set(key, new Set()); return this.map.get(key); } }',
    'a registry that evicts': edit(
      sound,
      '  of(letter)',
      `  drop(letter) { delete this.glyphs[letter]; }
  of(letter)`,
    ),
  },
  flaws: {
    'shared-state-is-mutable': [
      'correctness',
      edit(edit(sound, 'class Font', 'class FlyweightPool'), 'draw(x) {}', 'draw(x) { this.x = x; }'),
    ],
    'pool-is-global': ['testability', inModule],
  },
});
