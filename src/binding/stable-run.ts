/**
 * Given each item's old position, or -1 for a new one, marks the largest set of items that are
 * still in order. Only the others have to move.
 */
export function stableRun(positions: number[]): boolean[] {
  /** For each length of run, the item that ends the lowest one. */
  const ends: number[] = [];
  const before: (number | undefined)[] = [];
  positions.forEach((position, item) => {
    if (position < 0) return;
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (positions[ends[middle]!]! < position) low = middle + 1;
      else high = middle;
    }
    before[item] = ends[low - 1];
    ends[low] = item;
  });
  const stays = positions.map(() => false);
  for (let item = ends.at(-1); item !== undefined; item = before[item]) stays[item] = true;
  return stays;
}
