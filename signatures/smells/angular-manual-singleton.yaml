id: angular-manual-singleton
name: Hand-written singleton in Angular
category: stack
severity: medium
fires_on: A class that keeps its own single instance, in an Angular package.
spares:
  - Packages that do not use Angular.
threshold: 0
why: It bypasses the injector, so tests cannot replace it and it cannot be given services.
refactoring: Replace Singleton with an Injectable Service
patterns: [dependency-injection]
placement: inline
advice: "Mark `{name}` as `@Injectable({ providedIn: 'root' })`, and inject it."
before: |-
  {name}.{accessor}()
after: |-
  inject({name})
effort: low
examples:
  match:
    - |
      // file: package.json
      { "dependencies": { "@angular/core": "20" } }
      // file: src/settings-store.ts
      class Prefs {
        private static only: Prefs;
        static get() {
          return (Prefs.only ??= new Prefs());
        }
      }
  miss:
    - |
      // file: package.json
      { "dependencies": { "@angular/core": "20" } }
      // file: src/settings-store.ts
      @Injectable({ providedIn: 'root' })
      class Prefs {}
