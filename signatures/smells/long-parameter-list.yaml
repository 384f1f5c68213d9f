id: long-parameter-list
name: Long parameter list
category: bloater
severity: medium
fires_on: A function with more parameters than the threshold.
spares:
  - Constructors that a container fills, or that mostly receive collaborators.
  - Lists fixed by an interface, a base class, a declared type, a framework's decorators or the caller of a callback.
threshold: 4
words:
  # Endings of a parameter's name or type that mark it as a collaborator.
  collaborators:
    [
      service,
      repository,
      repo,
      client,
      logger,
      store,
      gateway,
      provider,
      manager,
      factory,
      handler,
      bus,
      cache,
      db,
      database,
      mailer,
      api,
      queue,
      clock,
      adapter,
      registry,
      connection,
      router,
      notifier,
      validator,
    ]
why: Callers have to remember the order, and two arguments of one type can be swapped without any error.
refactoring: Introduce Parameter Object
patterns: [builder]
introduce: parameter-object
placement: inline
advice: 'Take one object instead: `{call}({ {parameters} })`.'
stack_advice:
  typescript: 'Take one object instead: `{call}({ {parameters} }: {type})`.'
before: |-
  {call}({parameters})
after: |-
  {call}({ {parameters} })
stack_after:
  typescript: |-
    {call}({ {parameters} }: {type})
effort: low
examples:
  match:
    - function book(guest, room, from, until, breakfast) {}
  miss:
    - function book({ guest, room, from, until, breakfast }) {}
