import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `interface Tool { dot(dot: Dot): void; line(line: Line): void }
interface Mark { take(tool: Tool): void }
class Dot implements Mark { take(tool: Tool) { tool.dot(this); } }
class Line implements Mark { take(tool: Tool) { tool.line(this); } }
class Printer implements Tool { dot(dot: Dot) {} line(line: Line) {} }`;

testPattern('visitor', {
  sound,
  finds: {
    closures: [
      'const bus = (km) => ({ take: (v) => v.bus(km) }); const walk = (km) => ({ take: (v) => v.walk(km) });\nconst carbon = { bus: (km) => km, walk: () => 0 };',
      'bus',
    ],
    'a method for each element': [sound, 'Mark'],
    'a function as the visitor': [
      `class Staff { take(rule) { rule(this); } }
class Cook extends Staff {} class Porter extends Staff {}`,
      'Staff',
    ],
    'one element and several visitors': [
      `class Staff { take(rule) { rule.on(this); } }
class Raise { on(staff) {} } class Leave { on(staff) {} }`,
      'Staff',
    ],
  },
  misses: {
    'a child that is told its parent': `class Part { setParent(p) { this.parent = p; } add(child: Part) { child.setParent(this); } }
class Leaf extends Part {}`,
    'an argument that gets something else': edit(
      edit(sound, 'tool.dot(this)', 'tool.dot(this.x)'),
      'tool.line(this)',
      'tool.line(this.x)',
    ),
  },
  flaws: {
    'element-unhandled': ['correctness', edit(sound, ' line(line: Line) {} }', ' }')],
    'visitor-tests-types': [
      'open_closed',
      edit(sound, 'dot(dot: Dot) {}', 'dot(dot: Dot) { if (dot instanceof Line) return; }'),
    ],
  },
});
