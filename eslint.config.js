import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// A folder may import only the folders before it.
const LAYERS = [
  'source',
  'facts',
  'rules',
  'memory',
  'refactor',
  'review',
  'report',
  'store',
  'commands',
  'github',
  'mcp',
  'server',
  'cli',
];
const HOST_PACKAGES = ['probot', '@octokit/*', 'pg', 'pg-boss', 'kysely', '@electric-sql/*'];

export default defineConfig(
  { ignores: ['dist/', '.data/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-extraneous-dependencies': ['error', { devDependencies: false }],
      'import-x/no-restricted-paths': [
        'error',
        {
          basePath: import.meta.dirname,
          zones: LAYERS.slice(0, -1).map((layer, index) => ({
            target: `src/${layer}`,
            from: LAYERS.slice(index + 1).map((later) => `src/${later}`),
          })),
        },
      ],
    },
  },
  {
    files: LAYERS.slice(0, LAYERS.indexOf('store')).map((layer) => `src/${layer}/**/*.ts`),
    rules: { 'no-restricted-imports': ['error', { patterns: HOST_PACKAGES }] },
  },
);
