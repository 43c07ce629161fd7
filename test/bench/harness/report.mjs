const HEADINGS = {
  time: 'Time, ms',
  script: 'Script, ms',
  layout: 'Style and layout, ms',
  heap: 'Heap, MB',
  requests: 'Requests',
};

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const format = (value) => `${value >= 100 ? Math.round(value) : Number(value.toPrecision(3))}`;

/** Prints a Markdown table. The first row is its heading. */
export function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`\n### ${title}\n\n${[rows[0], rule, ...rows.slice(1)].map(line).join('\n')}`);
}

/** Prints one step's samples, by contender's name. The first contender is the floor. */
export function printStep({ title, columns = [] }, samplesByName) {
  const medianOf = (samples, figure) => median(samples.map((sample) => sample[figure]));
  const floor = medianOf(samplesByName[0][1], 'time');
  const rows = samplesByName.map(([name, samples]) => {
    const times = samples.map(({ time }) => time);
    return [
      name,
      format(median(times)),
      `${format(Math.min(...times))}–${format(Math.max(...times))}`,
      (median(times) / floor).toFixed(2),
      ...columns.map((figure) => format(medianOf(samples, figure))),
    ];
  });
  const extraHeadings = columns.map((figure) => HEADINGS[figure] ?? figure);
  printTable(title, [['Contender', HEADINGS.time, 'Range', '× floor', ...extraHeadings], ...rows]);
}
