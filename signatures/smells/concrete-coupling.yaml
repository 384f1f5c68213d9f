id: concrete-coupling
name: Concrete coupling
category: coupler
severity: medium
fires_on: An interface's implementation that is constructed in more files than the threshold.
spares:
  - Config and start-up files, which are where that belongs.
threshold: 2
why: The interface promises that it can be swapped, but each of these files would have to change.
refactoring: Replace Constructor Calls with Dependency Injection
patterns: [dependency-injection, factory-method]
leads_to: dependency-injection
introduce: dependency-injection
placement: annotation
advice: Construct `{name}` once, at start-up, and pass it in as a `{contract}`.
stack_advice:
  angular: Provide `{name}` under a token for `{contract}`, and inject that.
  nestjs: Provide `{name}` under a token for `{contract}`, and inject that.
before: |-
  const service = new {name}();
after: |-
  constructor(private service: {contract}) {}
stack_after:
  angular: |-
    providers: [{ provide: TOKEN, useClass: {name} }]
    constructor(@Inject(TOKEN) private service: {contract}) {}
  nestjs: |-
    providers: [{ provide: TOKEN, useClass: {name} }]
    constructor(@Inject(TOKEN) private service: {contract}) {}
effort: medium
examples:
  match:
    - |
      // file: src/smtp.ts
      export interface Mailer {
        send(): void;
      }
      export class Smtp implements Mailer {
        send() {}
      }
      // file: src/greet.ts
      import { Smtp } from './smtp';
      export const greet = () => new Smtp().send();
      // file: src/bill.ts
      import { Smtp } from './smtp';
      export const bill = () => new Smtp().send();
      // file: src/warn.ts
      import { Smtp } from './smtp';
      export const warn = () => new Smtp().send();
  miss:
    - |
      // file: src/smtp.ts
      export interface Mailer {
        send(): void;
      }
      export class Smtp implements Mailer {
        send() {}
      }
      // file: src/greet.ts
      import { Smtp } from './smtp';
      export const greet = () => new Smtp().send();
