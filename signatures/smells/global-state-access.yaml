id: global-state-access
name: Global state access
category: coupler
severity: high
fires_on: A function that uses more of these than the threshold - `process.env`, the application's own globals, another class's `getInstance()`.
spares:
  - Config, start-up and tooling files, and functions that build configuration.
  - The platform's own APIs on `window` and `globalThis`.
  - '`process.env.NODE_ENV`.'
threshold: 0
limits:
  # When more functions of a file do it, or more files read the environment, it is a habit and earns annotations only.
  habit: 3
words:
  config_files:
    [
      config,
      configuration,
      conf,
      env,
      environment,
      settings,
      constants,
      bootstrap,
      setup,
      startup,
      polyfill,
      polyfills,
      gulpfile,
      gruntfile,
      knexfile,
      instrumentation,
    ]
  config_folders:
    [
      config,
      configs,
      configuration,
      env,
      environments,
      settings,
      scripts,
      script,
      tools,
      tooling,
      release,
      deploy,
      bin,
      cli,
      migrations,
      seeds,
    ]
  # These count as start-up files only at the top of a package, or in its entry folders.
  entry_files: [index, main, app, server, cli, worker, start, entry, preload, www]
  entry_folders: [src, server, app, lib, electron]
  wiring_functions: [main, bootstrap, config, configuration, env, environment, settings]
why: The dependency is hidden from callers, and a test can change it only for the whole process.
refactoring: Replace Global Reference with Dependency Injection
patterns: [dependency-injection]
leads_to: dependency-injection
introduce: dependency-injection
placement: annotation
advice: Get `{global}` once at start-up, and pass it to {receiver}.
stack_advice:
  angular: Provide `{global}` through an `InjectionToken` or a service, and inject it into {receiver}.
  nestjs: Provide `{global}` from a module, and inject it into {receiver}.
  react: Get `{global}` once at start-up, and hand it to {receiver} as a prop or through context.
  vue: Get `{global}` once at start-up, and hand it to {receiver} with `provide` and `inject`.
before: |-
  {name}() { … {global} … }
after: |-
  {name}({parameter}) { … {parameter} … }
stack_after:
  angular: |-
    private {parameter} = inject(TOKEN); // provided from {global}
  nestjs: |-
    constructor(@Inject(TOKEN) private {parameter}) {} // provided from {global}
  react: |-
    const {parameter} = useContext(SettingsContext); // provided from {global}
cases:
  write:
    refactoring: Replace Global with Return Value
    advice: Hand the value back to the caller instead of leaving it in `{global}`. If it is only there for debugging, remove it.
    before: |-
      {name}() { {global} = …; }
    after: |-
      {name}() { return …; }
effort: medium
examples:
  match:
    - |
      export function charge(order) {
        return pay(order.total, process.env.PAYMENT_KEY);
      }
  miss:
    - |
      export function width() {
        return window.innerWidth;
      }
