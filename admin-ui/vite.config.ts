import { fileURLToPath } from 'node:url'
import tailwindcss from '@tailwindcss/vite'
import react from '@vitejs/plugin-react'
import { build, defineConfig, type Plugin } from 'vite'

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

/** The preview's sandbox has no origin to load modules from, so its script goes inline. */
function previewFrame(): Plugin {
  return {
    name: 'preview-frame',
    async generateBundle() {
      const built = await build({
        configFile: false,
        logLevel: 'warn',
        build: {
          write: false,
          lib: { entry: here('src/preview/frame/main.ts'), formats: ['iife'], name: 'frame' },
        },
      })
      const [result] = [built].flat()
      if (!result || !('output' in result)) throw new Error('The preview frame did not build.')
      this.emitFile({
        type: 'asset',
        fileName: 'preview-frame.html',
        source: `<!doctype html><html lang="en"><meta charset="utf-8"><title>Preview</title><script>${result.output[0].code}</script></html>`,
      })
    },
  }
}

export default defineConfig({
  root: here('.'),
  base: '/admin/',
  plugins: [react(), tailwindcss(), previewFrame()],
  logLevel: 'warn',
  build: {
    outDir: here('../dist/admin'),
    emptyOutDir: true,
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
    // HugeRTE is this large, and loads only when visual mode opens.
    chunkSizeWarningLimit: 1400,
  },
})
