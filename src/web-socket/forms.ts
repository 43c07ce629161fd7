import { fieldsOf } from './messages.js';

/** Hands over the fields of each form that is submitted inside the host, in place of a page load. */
export function takeSubmissions(host: HTMLElement, send: (fields: object) => void): void {
  let fields: object;
  const read = (event: SubmitEvent) => (fields = fieldsOf(event));
  // Read after the form's own listeners, but before the host's, which may reset the form.
  host.addEventListener(
    'submit',
    (event) => (event.target as HTMLElement).addEventListener('submit', read, { once: true }),
    true,
  );
  host.addEventListener('submit', (event) => {
    const method =
      event.submitter?.getAttribute('formmethod') ??
      (event.target as Element).getAttribute('method');
    if (event.defaultPrevented || method?.toLowerCase() === 'dialog') return;
    event.preventDefault();
    send(fields);
  });
}
