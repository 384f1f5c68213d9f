import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `class Users implements UserStore {
  constructor(private db: Db) {}
  findById(id) { return this.db.query('select * from users where id = $1', [id]); }
  save(user) { return this.db.put(user); }
  remove(id) { return this.db.drop(id); }
}`;

testPattern('repository', {
  sound,
  finds: {
    'a class over a database': [sound, 'Users'],
    'an object over an ORM': [
      `import { User } from 'orm';
export const users = { findByMail: (mail) => User.findOne({ mail }), create: (data) => User.create(data), delete: (id) => User.destroy(id) };`,
      'users',
    ],
  },
  misses: {
    'a scratch map':
      'class Seen { all = new Map(); add(x) { this.all.set(x.id, x); } getOne(id) { return this.all.get(id); } getAll() { return this.all.values(); } }',
    'an injectable service': edit(sound, 'class Users', '@Injectable() class UserService'),
    'a reader': edit(sound, 'save(user)', 'findByName(user)'),
  },
  flaws: {
    'query-built-from-text': [
      'correctness',
      edit(sound, "'select * from users where id = $1', [id]", "'select * from users where id = ' + id"),
    ],
    'holds-business-logic': [
      'single_responsibility',
      edit(
        edit(sound, 'class Users', 'class UserRepository'),
        'save(user) {',
        'save(user) { if (a) b(); if (a) b(); if (a) b(); if (a) b(); ',
      ),
    ],
    'no-contract': ['open_closed', edit(sound, ' implements UserStore', '')],
  },
});
