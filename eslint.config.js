import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const NODE = ['node:*'];
const ALGEBRA = ['mathjs', 'mathjs/*', 'nerdamer', 'nerdamer/*', 'fraction.js', 'decimal.js', 'ts-morph', 'handlebars'];

/** Imports run one way: workbench -> generator -> src, and workbench -> generated -> src. */
function layer(folder, forbidden) {
  return {
    files: [`${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ group: forbidden, message: `Not allowed in ${folder}/.` }] }],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require'],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'coverage', '**/*.embedded.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: { console: 'readonly', process: 'readonly', URL: 'readonly', performance: 'readonly' },
    },
  },
  {
    files: ['{src,generator,generated,workbench}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layer('src', [...NODE, ...ALGEBRA, '**/generator/**', '**/generated/**', '**/workbench/**']),
  layer('generated', [...NODE, ...ALGEBRA, '**/generator/**', '**/workbench/**']),
  layer('generator', [...NODE, '**/generated/**', '**/workbench/**']),
);
