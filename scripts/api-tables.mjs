import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const code = (text) => (text ? `\`${text}\`` : '');
const cell = (text = '') => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');
const row = (cells) => `| ${cells.map(cell).join(' | ')} |`;

const table = (title, columns, rows) =>
  rows.length
    ? [`### ${title}\n`, row(columns), row(columns.map(() => '---')), ...rows.map(row), ''].join(
        '\n',
      )
    : '';

const typeOf = ({ type }) =>
  (type?.text ?? '')
    .split(/ \| (?=')/)
    .map((one) => code(one.replace(/^'|'$/g, '')))
    .join(', ');

const signature = ({ name, parameters = [] }) =>
  `${name}(${parameters.map((one) => `${one.name}${one.optional ? '?' : ''}: ${one.type.text}`).join(', ')})`;

function tablesFor({ attributes, members, events = [], cssProperties = [] }) {
  const properties = members.filter((member) => member.kind === 'field' && !member.attribute);
  const methods = members.filter((member) => member.kind === 'method');
  return [
    table(
      'Attributes',
      ['Attribute', 'Property', 'Values', 'Default', 'Meaning'],
      attributes.map((one) => [
        code(one.name),
        code(one.fieldName),
        typeOf(one),
        code(one.default),
        one.description,
      ]),
    ),
    table(
      'Other properties',
      ['Property', 'Type', 'Meaning'],
      properties.map((one) => [
        code(one.name) + (one.readonly ? ' (read-only)' : ''),
        typeOf(one),
        one.description,
      ]),
    ),
    table(
      'Methods',
      ['Method', 'Returns', 'Meaning'],
      methods.map((one) => [code(signature(one)), typeOf(one.return ?? {}), one.description]),
    ),
    table(
      'Events',
      ['Event', 'Meaning'],
      events.map((one) => [code(one.name), one.description]),
    ),
    table(
      'CSS custom properties',
      ['Property', 'Default', 'Meaning'],
      cssProperties.map((one) => [code(one.name), code(one.default), one.description]),
    ),
  ].join('\n');
}

/** Rewrites what stands between the two `api` comments on an element's page. */
export async function writeApiTables(element) {
  const file = `docs/${element.tagName}.md`;
  const page = readFileSync(file, 'utf8');
  const section = /(?<=<!-- api: generated from the manifest -->\n)[^]*(?=<!-- \/api -->)/;
  if (!section.test(page)) throw new Error(`${file} has no place marked for its API tables.`);
  const filled = page.replace(section, () => `\n${tablesFor(element)}\n`);
  writeFileSync(file, await format(filled, { ...(await resolveConfig(file)), filepath: file }));
}
