import { createSSRApp } from 'vue';
import App from './App.vue';

createSSRApp(App).mount('#app');
// After hydration, because the elements change the markup that Vue expects to find.
await import('plaintags');
