import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'src-renderer',
  base: './',
  plugins: [vue()],
  logLevel: 'warn',
  build: { outDir: '../dist/renderer', emptyOutDir: true, target: 'esnext', chunkSizeWarningLimit: 4000 },
});
