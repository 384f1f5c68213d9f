import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `class Route {
  constructor(public title: string, public stops: string[]) {}
  twin() { return new Route(this.title, [...this.stops]); }
}`;

testPattern('prototype', {
  sound,
  finds: {
    'a constructor call with its own state': [sound, 'Route'],
    'Object.create and assign': [
      'class Brush { twin() { return Object.assign(Object.create(Object.getPrototypeOf(this)), this); } }',
      'Brush',
    ],
    'a copy field by field': [
      'class Brush { twin() { const other = new Brush(); other.size = this.size; return other; } }',
      'Brush',
    ],
    'an exemplar': [
      `const animal = { speak() {} };
const dog = Object.create(animal);`,
      'animal',
    ],
  },
  misses: {
    'a value worked out from its state':
      'class Edit { inverse() { const steps = invert(this.steps); return new Edit(steps); } }',
    'an operation of a value': 'class Point { moved(x) { return new Point(x, this.y); } }',
    inheritance: `function A() {} A.prototype = { go() {} };
function B() {} B.prototype = Object.create(A.prototype);`,
  },
  flaws: {
    'shallow-copy': ['correctness', edit(sound, '[...this.stops]', 'this.stops')],
    'field-left-out': ['correctness', edit(sound, ', [...this.stops]', '')],
    'copy-loses-its-class': [
      'correctness',
      edit(sound, 'new Route(this.title, [...this.stops])', 'structuredClone(this)'),
    ],
  },
});
