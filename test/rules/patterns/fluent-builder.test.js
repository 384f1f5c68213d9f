import { testPattern } from '../../support/rule-tester.js';

testPattern('fluent-builder', {
  finds: {
    'a class': [
      'class Pen { colour(c) { this.c = c; return this; } width(w) { this.w = w; return this; } }',
      '',
    ],
    'an object that returns itself by name': [
      'const pen = { up() { lift(); return pen; }, down() { drop(); return pen; } };',
      '',
    ],
  },
  misses: {
    'one link': 'class Pen { colour(c) { this.c = c; return this; } }',
    'new objects': 'class Pen { a() { return new Pen(); } b() { return new Pen(); } }',
  },
});
