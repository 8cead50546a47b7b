// The service worker. It asks the network first, and stores nothing itself: pages do that (storage.js).
// It keeps to ES2017, which old televisions can run.
// The server puts STATIC, the path of this release's static files, in front of this file.
"use strict";

const CACHE = `hijrical ${STATIC}`;
const PATIENCE = 20000;  // milliseconds, for a connection that neither answers nor fails

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil((async () => {
  for (const name of await caches.keys()) if (name.startsWith("hijrical ") && name !== CACHE) await caches.delete(name);
  if (registration.navigationPreload) await registration.navigationPreload.enable();
  await clients.claim();
})()));

addEventListener("fetch", (event) => {
  const { request } = event, { pathname } = new URL(request.url);
  if (request.method !== "GET") return;
  if (request.mode === "navigate") event.respondWith(navigate(event, pathname));
  else if (pathname.startsWith(STATIC)) event.respondWith(stored(request).then((found) => found || fetch(request)));
});

async function stored(key) {
  return (await caches.open(CACHE)).match(key, { ignoreVary: true });
}

async function navigate(event, pathname) {
  const fromNetwork = Promise.resolve(event.preloadResponse).then((reply) => reply || fetch(event.request));
  const timeout = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  const reply = await Promise.race([fromNetwork.catch(() => null), timeout]);
  if (reply && (reply.status < 500 || reply.headers.has("X-Hijrical"))) return reply;  // any other 5xx is a proxy's
  const isEmbed = /^\/embed\/(today|month)\//.test(pathname), isPage = !/^\/(admin|api)\/|\.\w+$/.test(pathname);
  const standIn = isEmbed ? await stored(event.request.url) : isPage && await stored("/offline/");
  return standIn || fromNetwork;
}
