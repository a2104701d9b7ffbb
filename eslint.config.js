import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const banned = {
  node: { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'Only electron/ may use Node.' },
  electron: { regex: '^electron(/|$)', message: 'Only electron/app/ may import Electron.' },
  main: { regex: '^(\\.\\./)+electron/', message: 'Reach the main process through core/ipc.' },
  app: { regex: '^(\\.\\./)+(electron/)?app/', message: 'The engine must run without the window.' },
  renderer: { regex: '^(\\.\\./)+renderer/', message: 'Nothing imports renderer/.' },
  react: { regex: '^react(-dom)?(/|$)', message: 'Only renderer/ may use React.' },
};

const forbidImports = (...patterns) => ({
  'no-restricted-imports': ['error', { patterns }],
  'no-restricted-syntax': [
    'error',
    ...patterns.map(({ regex, message }) => ({
      selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2F')}/]`,
      message,
    })),
  ],
});

const NODE_GLOBALS = ['process', 'Buffer', 'require'];
const DOM_GLOBALS = ['window', 'document', 'navigator', 'localStorage'];

export default defineConfig(
  globalIgnores(['dist', 'release', '.cache', 'test-results', 'templates']),
  js.configs.recommended,
  {
    files: ['{core,electron,renderer}/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unnecessary-condition': ['error', { allowConstantLoopConditions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['test/**/*.{ts,tsx}', '*.ts'],
    extends: [typescript.configs.recommended],
  },
  {
    files: ['test/**', 'scripts/**', 'bin/**', '*.{js,ts}'],
    languageOptions: { globals: globals.node },
    // Playwright fixtures must destructure their first parameter.
    rules: { 'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }] },
  },
  {
    files: ['core/**'],
    rules: {
      ...forbidImports(banned.node, banned.electron, banned.main, banned.renderer, banned.react),
      'no-restricted-globals': ['error', ...NODE_GLOBALS, ...DOM_GLOBALS],
    },
  },
  {
    files: ['electron/**'],
    rules: {
      ...forbidImports(banned.electron, banned.app, banned.renderer, banned.react),
      'no-restricted-globals': ['error', ...DOM_GLOBALS],
    },
  },
  { files: ['electron/app/**'], rules: forbidImports(banned.renderer, banned.react) },
  {
    files: ['renderer/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    rules: {
      ...forbidImports(banned.node, banned.electron, banned.main),
      'no-restricted-globals': ['error', ...NODE_GLOBALS],
    },
  },
);
