const status = document.querySelector('output');
const table = document.querySelector('table');
const titleOf = (row) => row.cells[0].textContent;

table.addEventListener('drop-down:action:set-status', ({ target, detail }) => {
  const row = target.closest('tr');
  row.querySelector('.badge').textContent = detail.value;
  status.value = `${titleOf(row)} is now ${detail.value.toLowerCase()}.`;
});

table.addEventListener('drop-down:action:delete', ({ target }) => {
  const row = target.closest('tr');
  (row.nextElementSibling ?? row.previousElementSibling)?.querySelector('button').focus();
  row.remove();
  status.value = `Deleted ${titleOf(row)}.`;
});
