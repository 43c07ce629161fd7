async function readMetrics(session) {
  const { metrics } = await session.send('Performance.getMetrics');
  return Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
}

/** The bytes that survive a collection: JavaScript objects, buffers and the DOM. */
async function readHeap(session) {
  await session.send('HeapProfiler.collectGarbage');
  const usage = await session.send('Runtime.getHeapUsage');
  return usage.usedSize + usage.embedderHeapUsedSize + usage.backingStorageSize;
}

async function measureStep(step, context, session) {
  await step.prepare?.(context);
  const heapBefore = await readHeap(session);
  const before = await readMetrics(session);
  await step.work(context);
  const after = await readMetrics(session);
  const heap = ((await readHeap(session)) - heapBefore) / 1e6;
  const milliseconds = (name) => ((after[name] - before[name]) * 1000) / (step.operations ?? 1);
  return {
    time: milliseconds('TaskDuration'),
    script: milliseconds('ScriptDuration'),
    layout: milliseconds('RecalcStyleDuration') + milliseconds('LayoutDuration'),
    heap,
    ...(await step.check(context)),
  };
}

/** Runs the steps in order in a new page, and gives the figures of each. */
export async function takeSample({ browser, server, url, contender, steps }) {
  const page = await browser.newPage();
  try {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(url);
    const session = await page.createCDPSession();
    // CPU time, so that other work on the machine does not count.
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    server.requests.clear();
    const figures = [];
    for (const step of steps) figures.push(await measureStep(step, { page, contender }, session));
    if (errors.length) throw errors[0];
    return figures;
  } catch (cause) {
    throw new Error(`${contender.name} did not do the work`, { cause });
  } finally {
    await page.close();
  }
}
