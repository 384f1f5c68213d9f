import { edit, testPattern } from '../../support/rule-tester.js';

const sound = `class Desk {
  then(desk) { this.next = desk; return desk; }
  approve(sum) { if (this.next) return this.next.approve(sum); throw new Error('Refused'); }
}
class Clerk extends Desk { approve(sum) { return sum < 100 ? true : super.approve(sum); } }`;

testPattern('chain-of-responsibility', {
  sound,
  finds: {
    'linked handlers': [sound, 'Desk'],
    'one class, wired to itself': [
      `class Coin { constructor(worth, next) { this.worth = worth; this.next = next; } pay(sum) { if (this.next) this.next.pay(sum % this.worth); } }
new Coin(10, new Coin(5));`,
      'Coin',
    ],
    'a list that is tried in turn': [
      'class Router { all = []; add(route) { this.all.push(route); } run(url) { for (const route of this.all) { if (route.fits(url)) return route.serve(url); } throw new Error(url); } }',
      'Router',
    ],
    middleware: [
      'function compose(steps) { function run(i, input) { if (i < steps.length) steps[i](input, () => run(i + 1, input)); } return run; }',
      'compose',
    ],
  },
  misses: {
    'a search':
      'class Shelf { all = []; add(book) { this.all.push(book); } find(word) { for (const book of this.all) { if (book.has(word)) return book; } } }',
    'a delegate of another kind': `class Mailer { send(x) {} }
class Shop { mailer?: Mailer; use(mailer: Mailer) { this.mailer = mailer; } send(x) { if (this.mailer) this.mailer.send(x); } }`,
  },
  flaws: {
    'end-of-chain-unchecked': [
      'correctness',
      edit(
        sound,
        "if (this.next) return this.next.approve(sum); throw new Error('Refused');",
        'return this.next.approve(sum);',
      ),
    ],
    'request-dropped-silently': [
      'correctness',
      edit(sound, "return this.next.approve(sum); throw new Error('Refused');", 'this.next.approve(sum);'),
    ],
  },
});
