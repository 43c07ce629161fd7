import { $, $$, expect } from '../support/page.js';
import { catchErrors, mount, settle, texts } from './fixtures.js';

describe('markup as written for Alpine', () => {
  for (const handler of ['returnBook', '() => { n++; return }', 'shelf?.add']) {
    it(`calls the handler ${handler}`, async () => {
      const { host, state } = await mount(
        '{ n: 0, returnBook() { this.n++ }, shelf: { n: 0, add() { this.n++ } } }',
        `<b @click="${handler}"></b>`,
      );
      $('b', host).click();
      expect(state.n + state.shelf.n).to.equal(1);
    });
  }

  it('takes a loop variable that has "return" in its name', async () => {
    await mount('', '<template x-for="returned in 2"><p x-text="returned"></p></template>');
    expect(texts('p')).to.equal('1 2');
  });

  it('lets a getter and setter pair reach outer scopes', async () => {
    const { state } = await mount(
      '{ user: { name: 1 } }',
      `<p x-data="{ get name() { return this.user.name }, set name(to) { this.user.name = to } }" @click="name++" x-text="name"></p>`,
    );
    $('p').click();
    await settle();
    expect([state.user.name, texts('p')]).to.eql([2, '2']);
  });

  it('follows Object.hasOwn', async () => {
    const { state } = await mount('{ picked: {} }', `<p x-text="Object.hasOwn(picked, 'a')"></p>`);
    state.picked.a = 1;
    await settle();
    expect(texts('p')).to.equal('true');
  });
});
