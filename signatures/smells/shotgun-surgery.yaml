id: shotgun-surgery
name: Shotgun surgery
category: change-preventer
severity: high
fires_on: 'One like edit in more files than the threshold: a change that adds the same call or case to each, or the same list of cases spelt out in each.'
spares:
  - Renames, reformatting, and replacing one call with another.
  - Logging and translation calls.
threshold: 5
why: One decision lives in many files, so the next change to it will miss one.
refactoring: Combine the Scattered Code into One Module
patterns: [facade, mediator, observer]
placement: annotation
advice: Move `{edit}` to the one place that all of these pass through, or behind one function that they share.
before: |-
  {edit} // in each file
after: |-
  {edit} // once, in what they all call
effort: high
examples:
  match:
    - |
      // file: src/rank.ts
      export const rank = (job) => {
        switch (job.stage) {
          case 'new':
            return 1;
          case 'busy':
            return 2;
          case 'done':
            return 3;
        }
      };
      // file: src/icon.ts
      export const icon = (job) => {
        switch (job.stage) {
          case 'new':
            return 1;
          case 'busy':
            return 2;
          case 'done':
            return 3;
        }
      };
      // file: src/colour.ts
      export const colour = (job) => {
        switch (job.stage) {
          case 'new':
            return 1;
          case 'busy':
            return 2;
          case 'done':
            return 3;
        }
      };
      // file: src/label.ts
      export const label = (job) => {
        switch (job.stage) {
          case 'new':
            return 1;
          case 'busy':
            return 2;
          case 'done':
            return 3;
        }
      };
      // file: src/order.ts
      export const order = (job) => {
        switch (job.stage) {
          case 'new':
            return 1;
          case 'busy':
            return 2;
          case 'done':
            return 3;
        }
      };
      // file: src/weight.ts
      export const weight = (job) => {
        switch (job.stage) {
          case 'new':
            return 1;
          case 'busy':
            return 2;
          case 'done':
            return 3;
        }
      };
  miss:
    - |
      export const rank = (job) => {
        switch (job.stage) {
          case 'new':
            return 1;
          case 'busy':
            return 2;
          case 'done':
            return 3;
        }
      };
