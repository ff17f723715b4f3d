import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** The manifest, and a service worker that holds the whole page. The page registers it after its first result. */
export function installablePage(): Plugin[] {
  return VitePWA({
    registerType: 'prompt',
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: 'Shimakage',
      short_name: 'Shimakage',
      description: 'Radio coverage planner for AIS and marine VHF',
      display: 'standalone',
      theme_color: '#fcfbf7',
      background_color: '#fcfbf7',
      icons: [
        { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
        { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
        { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
        { src: 'icon-maskable.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
      ],
    },
    workbox: {
      globPatterns: ['**/*'],
      globIgnores: ['served-terrain.json', 'manifest.webmanifest'],
      maximumFileSizeToCacheInBytes: 10_000_000,
      inlineWorkboxRuntime: true,
      // The first visit too can then go on with no network.
      clientsClaim: true,
      // The page has one address. Any other under its folder is the host's to answer.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
      runtimeCaching: [
        {
          // `shimakage serve` may be handed other terrain at each start, and when it is not running it has none.
          urlPattern: /\/served-terrain\.json$/,
          handler: 'NetworkOnly',
          options: { plugins: [{ handlerDidError: async (): Promise<Response> => Response.json({ inputs: [] }) }] },
        },
      ],
    },
  });
}
