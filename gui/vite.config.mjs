export default {
  logLevel: 'error',
  // Not Vite's usual assets/, which is a page of ours.
  build: { outDir: '../dist/gui', emptyOutDir: true, assetsDir: 'static', chunkSizeWarningLimit: 2000 },
};
