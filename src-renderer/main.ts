import './no-eval.ts';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import './ui/base.css';
import './ui/controls.css';
import { useNotices } from './ui/notices.ts';

const app = createApp(App).use(createPinia());
// Any action that fails ends here, so that none fails in silence.
app.config.errorHandler = (error) => useNotices().fail(error);
window.addEventListener('unhandledrejection', (event) => useNotices().fail(event.reason));
app.mount('#app');
