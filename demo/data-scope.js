(window.plaintags ??= []).push(({ store }) => store('theme', { dark: false }));
