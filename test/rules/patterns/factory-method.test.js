import { edit, testPattern } from '../../support/rule-tester.js';

const products = `interface Writer { write(): string }
class Csv implements Writer { write() { return ''; } }
class Xml implements Writer { write() { return ''; } }
`;
const sound = `${products}abstract class Export {
  protected abstract writer(): Writer;
  run() { return this.writer().write(); }
}
class CsvExport extends Export { writer() { return new Csv(); } }
class XmlExport extends Export { writer() { return new Xml(); } }`;
const simple = `${products}function pick(format) {
  switch (format) {
    case 'csv': return new Csv();
    case 'xml': return new Xml();
    default: throw new Error(format);
  }
}`;
const table = `${products}const all = { csv: Csv, xml: Xml };
export function pick(format) { const Class = all[format]; if (!Class) throw new Error(format); return new Class(); }`;
const many = [...'ABCDEFG'];

testPattern('factory-method', {
  sound,
  finds: {
    'a registry of classes': [
      'const kinds = {}; export function make(name) { if (!kinds[name]) throw new Error(name); return new kinds[name](); }',
      'make',
    ],
    'a choice between factory functions': [
      'const csv = () => ({ write() {} }); const xml = () => ({ write() {} });\nconst pick = (raw) => (raw ? csv() : xml());',
      'pick',
    ],
    'presets of one class': [
      "class Car {} function order(model) { if (model === 'a') return new Car(1); if (model === 'b') return new Car(2); }",
      'order',
    ],
    'subclasses that each create their product': [sound, 'Export'],
    'the same with prototypes': [
      {
        'a.js': `function Csv() { this.text = ''; } function Xml() { this.text = ''; }
          function Export() {} Export.prototype.run = function () { return this.writer().text; };
          function A() {} A.prototype = Object.create(Export.prototype); A.prototype.writer = function () { return new Csv(); };
          function B() {} util.inherits(B, Export); B.prototype.writer = function () { return new Xml(); };`,
      },
      'Export',
    ],
    'a function that switches': [simple, 'pick'],
    'a result held in a variable': [
      `${products}class F { static of(k) { let w; if (k) w = new Csv(); else w = new Xml(); return w; } }`,
      'F.of',
    ],
    'a conditional expression': [`${products}const pick = (raw) => (raw ? new Csv() : new Xml());`, 'pick'],
    'a table of classes': [table, 'pick'],
  },
  misses: {
    'clone methods':
      'abstract class S { abstract copy(): S } class A extends S { copy() { return new A(); } } class B extends S { copy() { return new B(); } }',
    'logic that answers with errors':
      'class GoneError {} class LateError {} function pay(o) { if (!o) return new GoneError(); if (o.late) return new LateError(); return o; }',
    "a choice between the platform's classes":
      'function make(unique) { return unique ? new Set() : new Map(); }',
    'a family of products': `${products}interface Kit { a(): Writer; b(): Writer }
      class One implements Kit { a() { return new Csv(); } b() { return new Xml(); } }
      class Two implements Kit { a() { return new Xml(); } b() { return new Csv(); } }`,
  },
  flaws: {
    'called-from-constructor': [
      'correctness',
      edit(sound, 'run() { return this.writer().write(); }', 'constructor() { this.out = this.writer(); }'),
    ],
    'silent-base-method': ['correctness', edit(sound, 'protected abstract writer(): Writer;', 'writer() {}')],
    'creator-names-product': ['open_closed', edit(sound, 'run()', 'preview() { new Csv().write(); }\nrun()')],
    'unknown-kind-unhandled': ['correctness', edit(simple, 'default: throw new Error(format);', ''), simple],
    'unrelated-products': [
      'open_closed',
      edit(simple, 'class Xml implements Writer { write()', 'class Xml { emit()'),
      simple,
    ],
    'edited-for-each-product': ['open_closed', simple, table],
    'long-product-list': [
      'open_closed',
      `${many.map((name) => `class ${name} { go() {} }`).join('\n')}\nfunction pick(k) { ${many.map((name) => `if (k === '${name}') return new ${name}();`).join(' ')} }`,
      simple,
    ],
  },
});
