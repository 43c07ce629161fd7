import assert from 'node:assert/strict';
import { create, handWritten, peers, plaintags, step } from '../fixtures/rows.mjs';

const ROWS = 5000;

export default async function ({ compare }) {
  await compare(
    [handWritten, plaintags, ...peers],
    [
      create(ROWS),
      step('Update each tenth', 'update', (shown) =>
        assert.deepEqual(shown.slice(10, 12), ['Row 10!', 'Row 11']),
      ),
      step('Swap two', 'swap', (shown) =>
        assert.deepEqual([shown[1], shown.at(-2)], [`Row ${ROWS - 2}`, 'Row 1']),
      ),
      step('Clear', 'clear', (shown) => assert.equal(shown.length, 0)),
    ],
  );
  await compare([handWritten, plaintags], [create(ROWS * 10)]);
}
