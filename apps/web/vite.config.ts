import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  build: { outDir: '../../dist/web', emptyOutDir: true },
  server: {
    host: '127.0.0.1',
    // The Host header stays as it is, since the API accepts a change only from its own origin.
    proxy: { '/api': { target: 'http://127.0.0.1:8067', changeOrigin: false } },
  },
});
