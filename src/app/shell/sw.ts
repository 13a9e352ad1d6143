// The service worker. It answers only for the page's own files: any other address under its folder is the host's.
import { precacheAndRoute } from 'workbox-precaching';

declare const self: EventTarget & {
  /** Filled in by the build. */
  __WB_MANIFEST: Parameters<typeof precacheAndRoute>[0];
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
};

precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });

// Taking over the first visit's tab lets it open its other views offline, without a reload.
self.addEventListener('activate', () => self.clients.claim());
self.addEventListener('message', (event) => (event as MessageEvent).data === 'take-over' && self.skipWaiting());
