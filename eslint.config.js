import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of core may import only the ones before it. */
const CORE_LAYERS = [
  'model',
  'mesh',
  'native',
  'linalg',
  'fem',
  'results',
  'views',
  'formats',
  'schemes',
  'physics',
  'analysis',
  'verification',
];
const ALSO_HIDDEN = { linalg: ['mesh'], schemes: ['mesh', 'fem', 'results', 'views', 'formats'] };
const SEES_KERNEL = ['native', 'linalg', 'fem'];
const CORE_PACKAGES = ['chardet', 'fastest-levenshtein', 'fflate', 'jsep', 'papaparse', 'saxes', 'zod'];

const stray = readdirSync(new URL('core', import.meta.url)).find(
  (name) => name[0] !== '.' && !CORE_LAYERS.includes(name),
);
if (stray) throw new Error(`No rule holds the imports of core/${stray}. Give it a place in CORE_LAYERS.`);

const restrict = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

const coreRules = CORE_LAYERS.map((layer, index) => {
  const hidden = [
    ...CORE_LAYERS.slice(index + 1),
    ...(ALSO_HIDDEN[layer] ?? []),
    ...(SEES_KERNEL.includes(layer) ? [] : ['native']),
    'src-main',
    'src-renderer',
    'scripts',
    'test',
  ];
  return restrict(
    [`core/${layer}/**`],
    { regex: `\\.\\./(${hidden.join('|')})/`, message: 'Imports go one way: see docs/architecture.md.' },
    {
      regex: `^(?!\\.|(${CORE_PACKAGES.join('|')})$${layer === 'native' ? '|node:' : ''})`,
      message: 'The core knows nothing of its host, and takes only the packages in CORE_PACKAGES.',
    },
  );
});

export default defineConfig(
  { ignores: ['dist', 'release', 'test-output', 'core/native/kernel'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error', 'vue/no-v-html': 'error' } },
  {
    files: ['{core,src-main,src-renderer}/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // `import { type A }` still loads its file, which the rules below would take for an import of types alone.
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['test/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
          message: 'Await it, or the test ends before the property is checked.',
        },
      ],
    },
  },
  coreRules,

  restrict(['src-main/**'], {
    regex: 'core/native/|src-renderer/',
    message: 'The main process reaches neither the kernel nor the window directly.',
  }),
  restrict(
    ['src-renderer/**'],
    {
      regex: '\\.\\./(core/(?!model/)|src-main/)',
      allowTypeImports: true,
      message: 'At run time the window imports only core/model.',
    },
    { regex: '^(node:|electron$|better-sqlite3)', message: 'The window only uses fetch.' },
  ),
);
