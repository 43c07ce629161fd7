import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { tags } from '../../scripts/elements.mjs';
import { bundledSize } from '../../scripts/sizes.mjs';

/** Bytes, min+gzip, with Lit and everything else that the entry imports statically. */
const BUDGETS = { 'drop-down': 15_000, 'include-file': 7_500 };

describe('size budgets', () => {
  for (const tag of tags) {
    it(`${tag} is within ${BUDGETS[tag]} bytes`, async () => {
      const size = await bundledSize(`dist/${tag}/index.js`);
      assert.ok(size <= BUDGETS[tag], `It is ${size} bytes.`);
    });
  }
});
