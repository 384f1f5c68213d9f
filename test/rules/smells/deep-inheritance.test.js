import { testSmell } from '../../support/rule-tester.js';

testSmell('deep-inheritance', {
  finds: {
    'a fourth level': [
      `class A {}
class B extends A {}
class C extends B {}
class D extends C {}`,
      'D 4-4',
    ],
    'levels across files': [
      {
        'a.js': 'class A {} exports.B = class B extends A {};',
        'c.js': "const { B } = require('./a'); module.exports = class C extends B {};",
        'd.js': "const C = require('./c'); class D extends C {}",
      },
      'D 1-1',
    ],
  },
  spares: {
    'three levels': `class A {} class B extends A {} class C extends B {}`,
    errors: `class AError {} class BError extends AError {} class CError extends BError {} class DError extends CError {}`,
    interfaces: `interface A {} interface B extends A {} interface C extends B {} class D implements C {}`,
    'a circle': `class A extends B {} class B extends A {}`,
  },
});
