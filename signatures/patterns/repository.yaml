id: repository
name: Repository
category: architectural
difficulty: 2
frequency: high
intent: Hide how entities are stored behind what looks like a collection of them.
use_when:
  - Queries are repeated across services, or tests should run without a database.
avoid_when:
  - It would only repeat the methods of an ORM.
benefits:
  - Queries are in one place.
trade_offs:
  - Special queries fit badly.
mistakes:
  - Putting business rules in it.
  - Building queries from text.
related: [adapter, dependency-injection]

threshold: 0.7
names: [repository, repo, dao]
forms:
  collection:
    finds-and-saves: 0.35
    one-data-source: 0.33
    no-business-logic: 0.32

checks:
  query-built-from-text:
    criterion: correctness
    cost: 5
    anti_pattern: true
    issue: '`{name}` splices a value into the text of a query.'
    remedy: Pass it as a parameter.
  holds-business-logic:
    criterion: single_responsibility
    cost: 3
    issue: '`{name}` makes decisions that are not about storage.'
    remedy: Move them to a service.
  no-contract:
    criterion: open_closed
    cost: 2
    issue: Callers depend on `{name}` itself, so no other store can stand in.
    remedy: Declare an interface.

examples:
  match:
    - |
      class Users {
        constructor(private db: Db) {}
        findById(id) {
          return this.db.one('users', id);
        }
        save(user) {
          return this.db.put('users', user);
        }
        remove(id) {
          return this.db.drop('users', id);
        }
      }
  miss:
    - |
      class Memo {
        entries = new Map();
        get(key) {
          return this.entries.get(key);
        }
        put(key, value) {
          this.entries.set(key, value);
        }
        delete(key) {
          this.entries.delete(key);
        }
      }
