import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `class Tally { n = 0; add() { return ++this.n; } }
class Badge { show(n) { document.title = n; } }
class Clicks { constructor(private model: Tally, private badge: Badge) {} click() { this.badge.show(this.model.add()); } }`;

testPattern('mvc', {
  sound,
  finds: {
    'three objects': [sound, 'Clicks'],
    'routes with models and templates': [
      {
        'models/User.js': 'module.exports = {};',
        'controllers/users.js': `const User = require('../models/User');
exports.list = (req, res) => { res.render('users', { users: User.find() }); };`,
      },
      'users',
    ],
  },
  misses: {
    'a component with services': edit(sound, 'class Clicks', '@Component({}) class Clicks'),
    'routes that answer with JSON': {
      'models/User.js': 'module.exports = {};',
      'users.js': `const User = require('./models/User');
exports.list = (req, res) => res.json(User.find());`,
    },
  },
  flaws: {
    'controller-draws': [
      'single_responsibility',
      edit(sound, 'click() {', 'click() { document.body.focus();'),
    ],
    'model-draws': ['testability', edit(sound, 'add() {', 'add() { document.body.focus();')],
    'fat-controller': [
      'single_responsibility',
      edit(
        sound,
        'click() {',
        'click() { if (a) b(); if (a) b(); if (a) b(); if (a) b(); if (a) b(); if (a) b(); if (a) b(); if (a) b(); if (a) b(); if (a) b(); ',
      ),
    ],
  },
});
