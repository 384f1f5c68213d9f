id: mvc
name: Model-View-Controller
category: architectural
difficulty: 2
frequency: high
intent: Keep data, its display and the handling of input apart.
use_when:
  - The same data is shown in several ways, or its rules should be tested without a screen.
avoid_when:
  - A component framework already draws these lines.
benefits:
  - The model is tested alone.
trade_offs:
  - Even a small feature touches three places.
mistakes:
  - A controller that holds the rules, or draws.
related: [observer, mediator]

threshold: 0.7
names: [controller, mvc]
forms:
  objects:
    holds-model-and-view: 0.35
    connects-them: 0.33
    does-little-else: 0.32
  routes:
    renders-templates: 0.5
    uses-models: 0.5

checks:
  controller-draws:
    criterion: single_responsibility
    cost: 3
    issue: '`{name}` draws, which is the job of the view.'
    remedy: Move it to the view.
  model-draws:
    criterion: testability
    cost: 4
    anti_pattern: true
    issue: '`{name}` draws, so the model cannot be tested without a page.'
    remedy: Move it to the view.
  fat-controller:
    criterion: single_responsibility
    cost: 3
    issue: '`{name}` makes more than 10 decisions.'
    remedy: Move the rules into the model or a service.

examples:
  match:
    - |
      class Tally {
        n = 0;
        add() {
          return ++this.n;
        }
      }
      class Badge {
        show(n) {
          document.title = `${n}`;
        }
      }
      class Clicks {
        constructor(
          private tally: Tally,
          private badge: Badge,
        ) {}
        click() {
          this.badge.show(this.tally.add());
        }
      }
  miss:
    - |
      class Clicks {
        n = 0;
        click() {
          document.title = `${++this.n}`;
        }
      }
