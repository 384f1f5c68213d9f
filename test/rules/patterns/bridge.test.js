import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Pen { line(): void }
class Svg implements Pen { line() {} }
class Canvas implements Pen { line() {} }
abstract class Chart { constructor(protected pen: Pen) {} }
class Bars extends Chart { plot() { this.pen.line(); } }`;

const loose = `class Dark { ink() {} } class Light { ink() {} }
class About { constructor(theme) { this.theme = theme; } text() { return 'About' + this.theme.ink(); } }
class Jobs { constructor(theme) { this.theme = theme; } text() { return 'Jobs' + this.theme.ink(); } }`;

testPattern('bridge', {
  sound,
  finds: {
    'two hierarchies': [sound, 'Chart'],
    'a getter between them': [
      edit(
        edit(sound, 'Pen) {} }', 'Pen) {} getPen() { return this.pen; } }'),
        'this.pen.line',
        'this.getPen().line',
      ),
      'Chart',
    ],
    'two sets without base classes': [loose, 'About'],
  },
  misses: {
    'one hierarchy': `interface Pen { line(): void }
class Svg implements Pen { line() {} } class Canvas implements Pen { line() {} }
class Chart { constructor(private pen: Pen) {} plot() { this.pen.line(); } }`,
    'subclasses that only choose a behaviour': `interface Gait { go(): void }
class Hop implements Gait { go() {} } class Trot implements Gait { go() {} }
class Animal { constructor(private gait: Gait) {} move() { this.gait.go(); } }
class Hare extends Animal { constructor() { super(new Hop()); } }`,
  },
  flaws: {
    'knows-concrete-implementor': [
      'open_closed',
      edit(sound, 'plot() {', 'plot() { if (this.pen instanceof Svg) return;'),
    ],
    'no-implementor-contract': ['open_closed', loose],
  },
});
