/** Shows each example's markup beside it: the very text that was fetched and is now running. */
document.addEventListener('include-file:loaded', ({ target, detail }) => {
  if (!target.matches('.example > include-file')) return;
  const listing = Object.assign(document.createElement('pre'), { tabIndex: 0, dir: 'ltr' });
  listing.append(Object.assign(document.createElement('code'), { textContent: detail.html }));
  target.after(listing);
});

/** Says what was chosen, under the example that it was chosen in. */
document.addEventListener('drop-down:select', ({ target, detail: { item, ...rest } }) => {
  const stage = target.closest('.example > include-file');
  if (!stage) return;
  const output =
    stage.querySelector('.said') ?? stage.appendChild(document.createElement('output'));
  output.className = 'said';
  output.textContent = `${item.textContent.trim()} → ${JSON.stringify(rest)}`;
});

// These examples fail on purpose, and show that on the page.
document.addEventListener('include-file:error', (event) => {
  const message = event.target.querySelector('.failed');
  if (!message) return;
  event.preventDefault();
  message.title = event.detail.error.message;
});

document.addEventListener('click', ({ target }) => {
  if (target.matches('[data-reload]')) target.previousElementSibling.reload();
});

/** Lists each file that an example loads, as it arrives. */
document.addEventListener('lazy-load:asset', ({ target, detail }) => {
  const line = Object.assign(document.createElement('output'), { className: 'said' });
  line.value = `${Math.round(performance.now())} ms: ${detail.url}`;
  target.closest('.example > include-file')?.append(line);
});
