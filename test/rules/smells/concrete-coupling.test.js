import { testSmell } from '../../support/rule-tester.js';

const shop = (smtp, users = ['bill', 'greet', 'warn']) => ({
  'src/smtp.ts': smtp,
  ...Object.fromEntries(
    users.map((name) => [
      `src/${name}.ts`,
      `import { Smtp } from './smtp';\nexport const ${name} = () => new Smtp();`,
    ]),
  ),
});

testSmell('concrete-coupling', {
  finds: {
    "an interface's implementation": [
      shop('export interface Mailer { send(): void }\nexport class Smtp implements Mailer { send() {} }'),
      'bill 2-2',
    ],
    'the subclass of a stand-in for one': [
      shop(
        'class Mailer { send() { throw new Error(); } }\nexport class Smtp extends Mailer { send() { go(); } }',
      ),
      'bill 2-2',
    ],
  },
  spares: {
    'a class with no contract': shop('export class Smtp { send() {} }'),
    'a record type': shop(
      'interface Mailer { host: string }\nexport class Smtp implements Mailer { host = ""; }',
    ),
    'start-up files': shop(
      'export interface Mailer { send(): void }\nexport class Smtp implements Mailer { send() {} }',
      ['bill', 'main', 'bootstrap'],
    ),
  },
});
