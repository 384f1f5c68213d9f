import { testSmell } from '../../support/rule-tester.js';

const inStack = (code) => ({
  'package.json': `{"dependencies":{"@angular/core":"^18.0.0"}}`,
  'src/sample.ts': code,
});
const CACHE = `export class Cache {
  private static instance: Cache;
  private constructor() {}
  static getInstance() { return (Cache.instance ??= new Cache()); }
}`;

testSmell('angular-manual-singleton', {
  finds: {
    'a lazy instance': [inStack(CACHE), 'Cache 1-5'],
    'an eager instance': [
      inStack(
        'export class Clock { static readonly it = new Clock(); private constructor() {} static get() { return Clock.it; } now() {} }',
      ),
      'Clock 1-1',
    ],
  },
  spares: {
    'the same outside Angular': CACHE,
    'an injectable': inStack("@Injectable({ providedIn: 'root' }) export class Cache { read() {} }"),
  },
});
