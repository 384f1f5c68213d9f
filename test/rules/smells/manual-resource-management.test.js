import { testSmell } from '../../support/rule-tester.js';
import { times } from '../../support/samples.js';

const use = (body) => `async function read() {
${body}
}`;

testSmell('manual-resource-management', {
  finds: {
    'a release that a throw skips': [
      use('const link = await pool.connect();\nawait link.query();\nlink.release();'),
      'read 2-4',
    ],
    'a lock': [use('mutex.lock();\nwork();\nmutex.unlock();'), 'read 2-4'],
    'a guarded pair, repeated': [
      times(
        3,
        (i) => `function f${i}() { const fd = fs.openSync(); try { work(); } finally { fs.closeSync(fd); } }`,
      ),
      'f0 1-1',
    ],
  },
  spares: {
    'a release in finally': use(
      'const link = await pool.connect(); try { await link.query(); } finally { link.release(); }',
    ),
    'a release on both paths': use(
      'const link = await pool.connect(); try { await link.query(); link.release(); } catch { link.release(); }',
    ),
    'a handle that is handed on': use('const link = await pool.connect(); await link.query(); return link;'),
    "another thing's release": use('const link = await pool.connect(); await link.query(); other.release();'),
  },
});
