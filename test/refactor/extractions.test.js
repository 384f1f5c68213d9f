import { declines, keepsBehaviour } from '../support/rewrites.js';

keepsBehaviour('observer', 'the order of calls, `this`, `await`, errors and comments', {
  sample: `
    const log«: string[]» = [];
    const audit = { note(text«: string») { log.push(text); } };
    class Orders {
      mail = { async send(id«: string») { await 0; if (id === 'bad') throw new Error('bounced'); log.push('mail ' + id); } };
      stock = { take(id«: string», amount«: number») { log.push('stock ' + id + amount); } };
      async place(id«: string») {
        if (id === 'early') return;
        const subscriber = id.length;
        audit.note(id); // first
        // Then the customer.
        await this.mail.send(id);
        this.stock.take(id, subscriber);
      }
    }
    export async function run(id«: string») {
      const orders = new Orders();
      const error = await orders.place(id).catch(String);
      return [error, log.splice(0), Object.keys(orders)];
    }
  `,
  inputs: ['a', 'bad', 'early', 'constructor'],
  shows: /for \(const subscriber2 of Array\.from\(this\.#placeSubscribers\)\)/,
});

keepsBehaviour('observer', 'a function, whose subscribers can come and go', {
  sample: `
    const log«: string[]» = [];
    const [mail, sms, feed] = ['mail', 'sms', 'feed'].map((name) => (user«: string») => log.push(name + user));
    export function run(user«: string») {
      mail(user);
      sms(user);
      feed(user);
      return log.splice(0);
    }
  `,
  inputs: ['a', 'b'],
  drive: ({ run }, user) => [run(user), [{ user }], run(user)],
  after({ run, onRun }, user) {
    const heard = [];
    const stop = onRun((event) => heard.push(event));
    const first = run(user);
    stop();
    return [first, heard, run(user)];
  },
  shows: /export function onRun/,
});

declines('observer', [
  ['plan', 'share `n`', 'export function f(a: any, b: any, c: any) { let n = 0; a(n++); b(n); c(n); }'],
  ['over-engineering', 'only 2 parties', 'export function f(a: any, b: any) { a(); b(); }'],
  ['better-pattern', 'All 3 calls go to `a`', 'export function f(a: any) { a.x(); a.y(); a.z(); }'],
]);

const CLIENT = `
    const log«: string[]» = [];
    const answer = (name«: string») => async (query«: object») => {
      if (JSON.stringify(query).includes('bad')) throw new Error('refused');
      log.push(name + JSON.stringify(query));
      return { id: 1 };
    };
    const prisma = { user: { findUnique: answer('find'), update: answer('update') } };`;

keepsBehaviour('repository', "a service's queries, `this`, `await`, errors and comments", {
  sample: `${CLIENT}
    const UserRepository = 'taken';
    class UserService {
      db«: typeof prisma»;
      tenant = UserRepository;
      constructor(db«: typeof prisma») { this.db = db; }
      async rename(email«: string») {
        if (!email) return undefined;
        const user = await this.db.user.findUnique({ where: { email } });
        return this.db.user.update({
          where: { id: user.id, tenant: this.tenant }, // both
          data: { constructor: email.toUpperCase(), active: true },
        });
      }
    }
    export const run = async (email«: string») => [await new UserService(prisma).rename(email), log.splice(0)];
  `,
  inputs: ['a', '', 'bad'],
  shows: /await this\.userRecords\.findByEmail\(email\)/,
});

keepsBehaviour('repository', "a module's queries", {
  sample: `${CLIENT}
    export async function run(id«: string») {
      await prisma.user.update({ where: { id } }).catch(() => log.push('caught'));
      return [await prisma.user.findUnique({ where: { id: id.slice(1) } }), log.splice(0)];
    }
  `,
  inputs: ['a', 'bad'],
  shows: /userRecords\.updateById\(id\)\.catch/,
});

declines('repository', [
  [
    'plan',
    'local client',
    'export async function f(db: any) { await db.user.findMany(); await db.user.count(); }',
  ],
  ['over-engineering', 'too few', 'declare const db: any;\nexport const f = () => db.user.findMany();'],
  ['better-pattern', 'remote API', "export class A { get() { return fetch('/a'); } }"],
]);

const STORE = `
    class Base { describe() { return 'base'; } }
    export class Store extends Base {
      «private» _items«: string[]» = [];
      inner = 'taken'; // clashes with nothing
      get size() { return this._items.length; }
      add(item«: string», times = 1) { while (times--) this._items.push(item); return this; }
      async take(at«: number»)«: Promise<string>» {
        if (at >= this._items.length) throw new RangeError('empty');
        return this._items[await at];
      }
      *[Symbol.iterator]() { yield* this._items; }
    }
    export class StoreDecorator {}
`;

async function useStore(store, at) {
  store.inner += '!';
  return [
    store.add('a').add('b', 2) === store,
    await store.take(at),
    store.size,
    [...store],
    store.inner,
    store.describe(),
  ];
}

keepsBehaviour('decorator', 'every public member, inherited, fluent or async', {
  ...{ sample: STORE, scope: 'src#Store', inputs: [0, 2, 3], shows: /class StoreDecorator2/ },
  drive: async ({ Store }, at) => [
    await useStore(new Store(), at),
    'add add take [Symbol.iterator] describe',
  ],
  async after({ Store, StoreDecorator2 }, at) {
    const calls = [];
    const decorated = new StoreDecorator2(
      new StoreDecorator2(new Store()),
      (method, proceed) => (calls.push(method), proceed()),
    );
    return [await useStore(decorated, at), calls.join(' ')];
  },
});

keepsBehaviour('decorator', 'a generic interface with overloads and an optional method', {
  only: 'ts',
  sample:
    'export interface Cache<T> { get<K extends string>(key: K, or?: T): T; at(a: string): 1; at(a: number): 2; close?(): void; readonly name: string }\n',
  inputs: [
    {
      name: 'n',
      get(key, or) {
        return [this.name, key, or];
      },
      at(a) {
        return this.name + a;
      },
    },
  ],
  drive: (_, cache) => [cache.get('k', 1), cache.at(1), cache.close],
  after: ({ CacheDecorator }, cache) =>
    ((wrapped) => [wrapped.get('k', 1), wrapped.at(1), wrapped.close])(new CacheDecorator(cache)),
  shows: /class CacheDecorator<T> implements Cache<T>/,
});

declines('decorator', [
  ['plan', 'members are out of sight', "import { Base } from 'lib';\nexport class A extends Base { m() {} }"],
  ['over-engineering', 'no public method', 'export interface A { n: number }'],
  ['better-pattern', 'guards or defers', 'export class A { m() {} }', { reason: 'check permissions first' }],
]);

keepsBehaviour('adapter', 'renamed methods, reordered arguments, callbacks and errors', {
  sample: `
    export «abstract» class Storage {
      async get(key«: string»)«: Promise<string>» { throw new Error(key); }
      async save(key«: string», value«: string»)«: Promise<number>» { throw new Error(key + value); }
    }
    export class Legacy {
      data = new Map«<string, string>»();
      // The old order.
      putItem(value«: string», key«: string») { return this.data.set(key, value).size; }
      fetchItem(key«: string», callback«: (error: Error | null, value?: string) => void») {
        callback(key === 'bad' ? new Error('missing') : null, this.data.get(key));
      }
    }
  `,
  inputs: ['a', 'constructor', 'bad'],
  async drive({ Legacy }, key) {
    const old = new Legacy();
    return [
      old.putItem('v', key),
      await new Promise((resolve, reject) =>
        old.fetchItem(key, (error, value) => (error ? reject(error) : resolve(value))),
      ),
    ];
  },
  async after({ Legacy, LegacyAdapter }, key) {
    const storage = new LegacyAdapter(new Legacy());
    return [await storage.save(key, 'v'), await storage.get(key)];
  },
  shows: /putItem\(value, key\)/,
});

declines('adapter', [
  [
    'plan',
    'would be a guess',
    'export interface A { open(): void; bake(): void }\nexport class B { open() {} spin() {} }',
  ],
  [
    'over-engineering',
    'fits `A` as it is',
    'export interface A { open(): void }\nexport class B { open() {} }',
  ],
  ['better-pattern', 'adds behaviour', 'export class B { open() {} }', { reason: 'add caching' }],
]);

keepsBehaviour('facade', 'parts in several files, with a method name in common', {
  sample: `
    // file: src/sample.ts
    export class Stock {
      left = 2; // to begin with
      async take(amount«: number») { if (amount > this.left) throw new RangeError('short'); return (this.left -= await amount); }
      close() { return 'stock'; }
    }
    // file: src/till.ts
    export default class Till {
      rate«: number»;
      constructor(rate«: number») { this.rate = rate; }
      charge(amount«: number») { return amount * this.rate; }
      close() { return 'till'; }
    }
  `,
  inputs: [1, 3],
  async drive({ Stock }, amount, load) {
    const [stock, till] = [new Stock(), new (load('src/till').default)(2)];
    return [await stock.take(amount), till.charge(amount), stock.close(), till.close()];
  },
  async after(_, amount, load) {
    const facade = new (load('src/app-facade').AppFacade)(new (load('src/till').default)(2));
    return [await facade.take(amount), facade.charge(amount), facade.closeStock(), facade.closeTill()];
  },
  shows: /import Till from '\.\/till/,
});

declines('facade', [
  ['plan', 'is generic', 'export class A<T> { m(a: T) {} }\nexport class B { n() {} }'],
  ['over-engineering', 'one small class', 'export class A { m() {} }'],
  ['better-pattern', 'there is only `A`', 'export class A { a() {} b() {} c() {} d() {} }'],
]);
