import { testSmell } from '../../support/rule-tester.js';

const BIRD = 'class Bird { fly() { flap(); } onLand() {} }';

testSmell('refused-bequest', {
  finds: {
    'an override that throws': [
      `${BIRD}
class Emu extends Bird { fly() { throw new Error(); } }`,
      'Emu 2-2',
    ],
    'an empty override': [
      `${BIRD}
class Emu extends Bird { fly() {} }`,
      'Emu 2-2',
    ],
  },
  spares: {
    'an empty answer to a hook': `${BIRD}
class Emu extends Bird { onLand() {} }`,
    'a null object': `${BIRD}
class NullBird extends Bird { fly() {} }`,
    'a real override': `${BIRD}
class Owl extends Bird { fly() { glide(); } }`,
  },
});
