id: large-class
name: Large class
category: bloater
severity: high
fires_on: A class with more lines of code than the threshold, or more than 20 methods. A higher threshold raises the method limit in step.
spares:
  - Blank lines, comments and JSX.
  - Migrations, and classes that are mostly fields or data.
threshold: 300
limits:
  methods: 20
  # A class with fewer statements than this allows is a table of data.
  lines_per_statement: 10
words:
  data_folders: [migrations, migration, seeds, seeders]
why: A class this size has several reasons to change, and each change risks the rest.
refactoring: Extract Class
patterns: [facade, strategy]
placement: annotation
advice: '{seam}, into a class of its own.'
stack_advice:
  angular: '{seam}, into an injectable service.'
  nestjs: '{seam}, into a provider of its own.'
  react: '{seam}, into a child component or a plain module.'
before: |-
  class {name} { {method}() { … } … }
after: |-
  class {part} { {method}() { … } }
  class {name} { constructor(private part: {part}) {} }
stack_after:
  angular: |-
    @Injectable()
    class {part} { {method}() { … } }
    class {name} { constructor(private part: {part}) {} }
  nestjs: |-
    @Injectable()
    class {part} { {method}() { … } }
    class {name} { constructor(private part: {part}) {} }
effort: high
examples:
  match:
    - |
      class Shop {
        addItem() {} removeItem() {} listItems() {}
        pay() {} refund() {} invoice() {}
        ship() {} track() {} recall() {}
        signIn() {} signOut() {} register() {}
        rate() {} review() {} report() {}
        search() {} sort() {} filter() {}
        email() {} text() {} call() {}
      }
  miss:
    - |
      class Cart {
        addItem() {} removeItem() {} listItems() {}
      }
