import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import App from './App.vue';

void renderToString(createSSRApp(App)).then(console.log);
