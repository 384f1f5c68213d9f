import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { program } from 'commander';
import { listWorkingTree } from '../src/source/disk-snapshot.ts';
import { classOfPath, isSource } from '../src/source/file-class.ts';

program
  .name('npm run bench --')
  .description(
    'Times the built `patterns suggest` beside a bare parse and its peers, in turn and on the same files.',
  )
  .argument('<repository>')
  .option(
    '--peers <folder>',
    'where eslint, eslint-plugin-sonarjs, typescript-eslint, oxlint and fallow are installed',
  )
  .option('--runs <number>', 'the median of this many is shown', Number, 3)
  .option('--tenfold', 'also time ten copies of the code')
  .parse();
const { peers, runs, tenfold } = program.opts();
const [repository] = program.args;

const folder = mkdtempSync(join(tmpdir(), 'pattern-steward-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
// A copy of the product's code and manifests alone, so that no tool reads the repository's own config or its tests.
const paths = (await listWorkingTree(repository)).filter(
  (path) =>
    classOfPath(path) === 'product' &&
    !/(^|\/)\.|\.config\./.test(path) &&
    (isSource(path) || /(package|tsconfig)\.json$/.test(path)),
);
function copyTo(target) {
  for (const path of paths) {
    mkdirSync(dirname(join(target, path)), { recursive: true });
    cpSync(join(repository, path), join(target, path));
  }
}
const [one, ten] = [join(folder, 'one'), join(folder, 'ten')];
copyTo(one);

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const peer = (path) => resolve(peers, 'node_modules', path);
const suggest = [here('../dist/cli/main.js'), 'suggest', '--format', 'json'];
const BARE = `
  const { ts } = require(${JSON.stringify(here('../node_modules/ts-morph'))});
  const visit = (node) => void ts.forEachChild(node, visit);
  for (const path of fs.readdirSync('.', { recursive: true }).filter((name) => /\\.[cm]?[jt]sx?$/.test(name)))
    if (fs.statSync(path).isFile()) visit(ts.createSourceFile(path, fs.readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true));`;
const commands = {
  'bare parse, one thread': ['-e', BARE],
  'suggest, cold': [...suggest, '--no-cache'],
  'suggest, warm': suggest,
};
if (peers) {
  const rules = [
    'complexity',
    'max-params',
    'max-lines-per-function',
    'max-depth',
    'sonarjs/cognitive-complexity',
    'sonarjs/no-identical-functions',
    'sonarjs/max-switch-cases',
    'sonarjs/no-duplicated-branches',
  ];
  const load = (name) => `createRequire(${JSON.stringify(pathToFileURL(peer('x')))})('${name}')`;
  writeFileSync(
    join(folder, 'eslint.config.mjs'),
    `import { createRequire } from 'node:module';
     export default [{ files: ['**/*.{ts,tsx,js,jsx,mjs,cjs,mts}'], linterOptions: { noInlineConfig: true },
       languageOptions: { parser: ${load('typescript-eslint')}.parser }, plugins: { sonarjs: ${load('eslint-plugin-sonarjs')} },
       rules: ${JSON.stringify(Object.fromEntries(rules.map((rule) => [rule, 'warn'])))} }];`,
  );
  Object.assign(commands, {
    'ESLint + SonarJS, 8 rules': [peer('eslint/bin/eslint.js'), '-c', join(folder, 'eslint.config.mjs'), '.'],
    'fallow health --no-cache': [peer('.bin/fallow'), 'health', '--no-cache'],
    'oxlint, 3 rules': [
      peer('.bin/oxlint'),
      '-A',
      'all',
      ...rules.slice(0, 3).flatMap((rule) => ['-W', rule]),
    ],
  });
}

// Peak memory is that of the Node process, so it is left out for the native tools that Node only starts.
const PEAK =
  "data:text/javascript,process.on('exit',()=>process.stderr.write('\\npeak '+process.resourceUsage().maxRSS+'\\n'))";
function time(args, cwd) {
  const started = performance.now();
  const env = { ...process.env, PATTERNS_CACHE_DIR: join(folder, 'cache') };
  const { status, stderr } = spawnSync(process.execPath, ['--import', PEAK, ...args], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status > 1 || status === null) throw new Error(`${args[0]} failed: ${stderr.slice(0, 500)}`);
  return {
    seconds: (performance.now() - started) / 1000,
    peak: Number([...stderr.matchAll(/^peak (\d+)/gm)].at(-1)?.[1]) / 1024,
  };
}

time(suggest, one);
const samples = Array.from({ length: runs }, () => Object.values(commands).map((args) => time(args, one)));
const rows = Object.keys(commands).map((name, at) => [
  name,
  samples.map((run) => run[at]).sort((a, b) => a.seconds - b.seconds)[runs >> 1],
]);
if (tenfold) {
  for (let copy = 0; copy < 10; copy++) {
    copyTo(join(ten, `copy${copy}`));
    // Identical files would be parsed once.
    for (const path of paths.filter(isSource))
      writeFileSync(join(ten, `copy${copy}`, path), `\n// ${copy}\n`, { flag: 'a' });
  }
  rows.push(['suggest, cold, ten copies', time(commands['suggest, cold'], ten)]);
}
console.log(`${paths.filter(isSource).length} files`);
console.table(
  Object.fromEntries(
    rows.map(([name, { seconds, peak }]) => [
      name,
      {
        seconds: Number(seconds.toFixed(2)),
        'peak MB': /fallow|oxlint/.test(name) ? null : Math.round(peak),
      },
    ]),
  ),
);
