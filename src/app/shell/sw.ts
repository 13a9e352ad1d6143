// The service worker. It answers only for the page's own files: any other address under its folder is the host's.
import { PrecacheController, PrecacheRoute } from 'workbox-precaching';

interface WorkerEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
  request: Request;
  respondWith(response: Promise<Response>): void;
  data: unknown;
}

declare const self: {
  /** Filled in by the build. */
  __WB_MANIFEST: Parameters<PrecacheController['addToCacheList']>[0];
  addEventListener(type: string, listener: (event: WorkerEvent) => unknown): void;
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
  registration: ServiceWorkerRegistration;
  skipWaiting(): Promise<void>;
};

const { registration } = self;
const files = new PrecacheController();
files.addToCacheList(self.__WB_MANIFEST);
const route = new PrecacheRoute(files, { ignoreURLParametersMatching: [/./] });

/** An earlier release's files stay until the only open tab runs this one, as `scriptUrl` shows. */
async function dropEarlierReleases(event: WorkerEvent, scriptUrl: string): Promise<void> {
  const windows = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  const isAlone = windows.filter(({ url }) => url.startsWith(registration.scope)).length === 1;
  // The next release's files are in the same cache.
  const isNewest = !registration.installing && !registration.waiting;
  if (isAlone && isNewest && files.getCacheKeyForURL(scriptUrl)) await files.activate(event as never);
}

self.addEventListener('install', (event) => files.install(event as never));
// Taking over the first visit's tab lets it open its other views offline, without a reload.
self.addEventListener('activate', () => self.clients.claim());

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET') return;
  const url = new URL(request.url);
  const context = { url, request, event: event as never, sameOrigin: url.origin === location.origin };
  const params = route.match(context);
  if (params) event.respondWith(route.handler.handle({ ...context, params }));
  else if (url.href.startsWith(`${registration.scope}assets/`)) {
    // A tab that was open before an update asks for its own release's files, which the host no longer has.
    const kept = caches.match(request, { cacheName: files.strategy.cacheName, ignoreSearch: true, ignoreVary: true });
    event.respondWith(kept.then((response) => response ?? fetch(request)));
  }
});

self.addEventListener('message', (event) => {
  const { startedFrom } = Object(event.data);
  if (event.data === 'take-over') void self.skipWaiting();
  else if (typeof startedFrom === 'string') event.waitUntil(dropEarlierReleases(event, startedFrom));
});
