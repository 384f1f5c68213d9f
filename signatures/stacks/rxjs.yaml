id: rxjs
name: RxJS
rank: 6
packages: [rxjs]
native:
  observer:
    form: a subject
    instances:
      - {
          type: library,
          from: rxjs,
          how: new,
          names: [Subject, BehaviorSubject, ReplaySubject, AsyncSubject],
        }
  decorator:
    form: an operator, in `pipe`
    covers: none
