// What the browser keeps for use offline. Nothing here fails aloud: without it, the site only needs a network.
// Embeds use this, so it keeps to ES2017, which old televisions can run.
"use strict";

const offlineStore = (() => {
  const script = document.currentScript;
  const staticPath = new URL("..", script.src).pathname;
  const open = () => caches.open(`hijrical ${staticPath}`);
  const isPossible = "serviceWorker" in navigator && "caches" in window;
  const quietly = (action) => async (...given) => {
    try {
      return isPossible ? await action(...given) : undefined;
    } catch (error) {
      return undefined;
    }
  };
  const noteUrl = (name) => `/offline/notes/${encodeURIComponent(name)}`;

  // The names of notes that begin with `prefix` are kept to the `most` that were written last.
  const write = quietly(async (name, value, prefix, most) => {
    const cache = await open();
    await cache.put(noteUrl(name), new Response(JSON.stringify(value)));
    if (!prefix) return;
    const alike = (await cache.keys()).filter(({ url }) => url.includes(noteUrl(prefix)));
    for (const old of alike.slice(0, -most)) await cache.delete(old);
  });
  const read = quietly(async (name) => {
    const note = await (await open()).match(noteUrl(name));
    return note && note.json();
  });

  // Stores static files for the worker to serve. Returns true if it could.
  const keepFiles = quietly(async (files) => {
    const cache = await open();
    for (const file of files) if (!await cache.match(file, { ignoreVary: true })) await cache.add(file);
    return true;
  });

  // Stores a page for the worker to serve, with the static files that it names. Returns true if it could.
  const keepPage = quietly(async (key, url) => {
    await navigator.serviceWorker.register(script.dataset.worker);
    const [cache, reply] = await Promise.all([open(), fetch(url, { credentials: "omit" })]);
    const html = await reply.clone().text();
    const files = new Set(html.match(new RegExp(`${staticPath}[^"]+\\.(js|css|svg)`, "g")));
    if (!reply.ok || !files.size) return false;  // a page of another release names none of this one's files
    if (!await keepFiles(files)) return false;
    await cache.put(key, reply);
    return true;
  });

  // One name for a page, whatever the order of its query.
  function pageName(url) {
    const { pathname, searchParams } = new URL(url, location.href);
    searchParams.delete("keep");
    searchParams.sort();
    return `page ${pathname}?${searchParams}`;
  }

  // Whether a URL asks for the same dates as the query `own`, or leaves that to the cookie.
  function isSameCalendar(url, own, others = []) {
    const [asked, kept] = [new URL(url, location.href).searchParams, new URLSearchParams(own)];
    const differs = (name) => asked.getAll(name).join() !== kept.getAll(name).join();
    const names = ["city", "lat", "lon", "country", "method", "adjust", "start", ...others];
    const isWhole = asked.has("method") && (asked.has("city") || asked.has("lat"));
    return !names.some((name) => (isWhole || asked.has(name)) && differs(name));
  }

  // The same, for the times of the fast as well.
  const hasSameTimes = (url, own) => isSameCalendar(url, own, ["convention", "dawn_angle", "dawn_minutes", "maghrib_minutes", "elevation", "tz"]);

  // The paths that offline.js can draw from the dates alone, and the timetable's, which it has in season.
  const TIMETABLE = /^\/ramadan\/(?:(\d+)\/)?$/;
  const DRAWN = /^\/(?:(calendar|hijri)\/(\d+)\/(\d+)\/|(events)\/.*)?$/;

  return { isPossible, read, write, keepFiles, keepPage, pageName, isSameCalendar, hasSameTimes, DRAWN, TIMETABLE };
})();
