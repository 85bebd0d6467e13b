import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  // The files refer to each other by relative links, so they work under a proxy's sub-path.
  base: './',
  // The limit that counts is 300 kB of gzipped script for a first page, and a browser test holds us to it.
  build: { outDir: '../../dist/web', emptyOutDir: true, chunkSizeWarningLimit: 800 },
  server: {
    host: '127.0.0.1',
    // The Host header stays as it is, since the API accepts a change only from its own origin.
    proxy: { '/api': { target: 'http://127.0.0.1:8067', changeOrigin: false } },
  },
});
