id: angular-manual-subscription
name: Manual subscription
category: stack
severity: medium
fires_on: An Angular component that subscribes as it starts, to copy a stream into a field.
spares:
  - Subscriptions made for their effect, or in answer to an action.
threshold: 0
words:
  endings: [takeUntil, takeUntilDestroyed, untilDestroyed, take, first, takeWhile]
why: The subscription has to be ended by hand, and the view is not told when the field changes.
refactoring: Replace Subscription with the Async Pipe
patterns: [observer]
placement: inline
advice: Expose `{source}` to the template with the `async` pipe or, from Angular 16, `toSignal`.
before: |-
  {source}.subscribe((value) => (this.{field} = value));
after: |-
  {field}$ = {source}; // {field}$ | async
effort: low
examples:
  match:
    - |
      @Component({})
      class Badge {
        ngOnInit() {
          this.session.user$.subscribe((user) => {
            this.user = user;
          });
        }
      }
  miss:
    - |
      @Component({})
      class Badge {
        user$ = this.session.user$;
      }
