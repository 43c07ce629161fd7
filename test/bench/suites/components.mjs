import { create, page, STATE } from '../fixtures/rows.mjs';

const cells = (id, label) => `<b x-text="${id}"></b><a @click="select(row)" x-text="${label}"></a>`;

const contender = (name, row, isShown) => ({
  name,
  script: `import { defineData } from '/dist/cdn/data-scope.js';
    import { defineElement } from '/dist/cdn/define-element.js';
    defineData('list', () => (${STATE}));
    defineElement('list-row', { props: 'number:number label', template: '<style>:host { display: block }</style>${cells('number', 'label')}' });
    ${page(`<data-scope data="list"><template x-for="row in rows" :key="row.id">${row}</template></data-scope>`)}
    document.querySelector('main').hidden = ${!isShown};`,
});

export default async function ({ compare }) {
  for (const isShown of [true, false]) {
    const step = create(1000);
    await compare(
      [
        contender('Rows in x-for', `<div>${cells('row.id', 'row.label')}</div>`, isShown),
        contender(
          'Components',
          '<list-row :number="row.id" :label="row.label"></list-row>',
          isShown,
        ),
      ],
      [
        {
          ...step,
          title: `1,000 instances, ${isShown ? 'laid out and painted' : 'hidden'}`,
          prepare: async (context) => (
            await context.page.evaluate(() =>
              customElements.whenDefined('list-row').then(() => {}),
            ),
            step.prepare(context)
          ),
          work: async (context) => (
            await step.work(context),
            context.page.evaluate(() => window.rendered())
          ),
        },
      ],
    );
  }
}
