import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

export default defineConfig({
  logLevel: 'warn',
  // Only what needs files of its own at run time is a dependency. All else is bundled.
  ssr: { noExternal: true, external: Object.keys(manifest.dependencies) },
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
      // ExcelJS's unzipper asks for the second only to read from a bucket.
      external: ['electron', '@aws-sdk/client-s3'],
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
