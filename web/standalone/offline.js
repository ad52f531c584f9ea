// A service worker, so that the page opens again with no network. scripts/web fills in these two.
const VERSION = "";
const FILES = [""];

const scope = /** @type {ServiceScope} */ (/** @type {unknown} */ (self));
const PREFIX = `boustro ${scope.registration.scope} `;

// A new release takes over only when the last page of the old one is closed, so that the two never mix.
scope.addEventListener("install", (event) => event.waitUntil(
  caches.open(PREFIX + VERSION).then(
    (cache) => cache.addAll(FILES.map((file) => new Request(file, {cache: "no-cache"}))))));

scope.addEventListener("activate", (event) => event.waitUntil(caches.keys().then((names) => Promise.all(
  names.filter((name) => name.startsWith(PREFIX) && name !== PREFIX + VERSION).map((name) => caches.delete(name))))));

scope.addEventListener("fetch", (event) => {
  if (!event.request.url.startsWith(scope.registration.scope)) return;
  event.respondWith(caches.match(event.request, {cacheName: PREFIX + VERSION, ignoreSearch: true}).then(
    (kept) => kept || fetch(event.request)));
});
