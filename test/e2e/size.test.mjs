import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { tags } from '../../scripts/elements.mjs';
import { bundledSize, downloadSize } from '../../scripts/sizes.mjs';

/**
 * Bytes, min+gzip, with Lit and everything else that the entry imports statically. Where an element
 * misses its target in docs/performance.md, the budget is its present size, so that it cannot grow.
 */
const BUDGETS = {
  'drop-down': 15_000,
  'include-file': 7_500,
  'lazy-load': 6_300,
  'data-scope': 18_600,
  'define-element': 7_500,
  'http-call': 7_500,
  'web-socket': 4_500,
  'data-store': 5_200,
};

describe('size budgets', () => {
  it('auto.js is within 1000 bytes', () => assert.ok(downloadSize('auto') <= 1000));

  for (const tag of tags) {
    it(`${tag} is within ${BUDGETS[tag]} bytes`, async () => {
      const size = await bundledSize(`dist/${tag}/index.js`);
      assert.ok(size <= BUDGETS[tag], `It is ${size} bytes.`);
    });
  }
});
