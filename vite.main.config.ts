import { defineConfig } from 'vite';

export default defineConfig({
  logLevel: 'warn',
  build: {
    ssr: true,
    outDir: 'dist/main',
    target: 'node24',
    rolldownOptions: {
      input: {
        cli: 'src-main/cli/main.ts',
        solver: 'src-main/jobs/solver-process.ts',
        electron: 'src-main/hosts/electron.ts',
      },
      external: ['electron'],
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
