// Keeps copies of pages and a year of the reader's own calendar, and turns to them when the site is out of reach.
"use strict";

const PAGES_KEPT = 40, FETCH_AGAIN_AFTER = 7 * 86400000;
let isKeepingDue = false;  // the last try failed

async function keepForOffline() {
  const content = byId("content"), { offlinePage, until, query, ownQuery } = content.dataset;
  if (!offlinePage || "private" in content.dataset || byId("unchecked")) return;
  const page = { title: document.title, lang: document.documentElement.lang, dir: document.dir, html: ownDates.without(byId("page")).innerHTML, until, checked: Date.now() };
  const address = "forEveryone" in content.dataset ? location.href : `${location.pathname}?${query}${ownQuery}`;
  await offlineStore.write(offlineStore.pageName(address), page, "page ", PAGES_KEPT);
  await keepOwnCalendar(content.dataset);
}

// Returns the query of the calendar to have offline: the reader's own, or else the first that they opened.
function calendarToKeep({ isVisiting, own }, query, kept) {
  if (own) return own;
  const isAnother = kept && !offlineStore.isSameCalendar(`?${query}`, kept.url.split("?")[1]);
  return isVisiting && (isAnother || /(^|&)(start|adjust)=/.test(query)) ? null : query;
}

async function keepOwnCalendar({ offlinePage, query, version }) {
  const kept = await offlineStore.read("own");
  let found = await whose.answer();
  // Another tab may have changed the calendar since this one asked.
  if (found && kept && kept.url !== `${offlinePage}?${found.own || query}`) found = await whose.answer({ afresh: true });
  const wanted = found && calendarToKeep(found, query, kept);
  if (!wanted) return;
  const url = `${offlinePage}?${wanted}`, isShown = offlineStore.isSameCalendar(`?${query}`, wanted);
  if (!isShown && kept && offlineStore.isSameCalendar(kept.url, wanted)) return;
  const isCurrent = kept?.url === url && kept.version === version && Date.now() - kept.fetched < FETCH_AGAIN_AFTER;
  isKeepingDue = offlineStore.isPossible && !isCurrent && !await offlineStore.keepPage("/offline/", url);
  if (isKeepingDue) return;
  await offlineStore.write("own", { url, version: isShown ? version : null, fetched: isCurrent ? kept.fetched : Date.now(), checked: Date.now() });
}

const hasOfflinePage = async () => navigator.serviceWorker?.controller && await offlineStore.read("own");

// A link that fails for want of the site leads to the offline page, if that has something to show.
async function turnToOfflinePage({ detail }) {
  if (!detail.requestConfig.boosted || detail.requestConfig.verb !== "get") return;
  const url = new URL(detail.pathInfo.finalRequestPath, location.href);
  if (url.searchParams.has("keep")) return sayActNeedsNetwork();
  const own = await hasOfflinePage();
  const isDrawn = own && [offlineStore.DRAWN, offlineStore.TIMETABLE].some((paths) => paths.test(url.pathname))
    && offlineStore.isSameCalendar(url, own.url.split("?")[1]);
  if (isDrawn || own && await offlineStore.read(offlineStore.pageName(url))) location.assign(url);
}
document.addEventListener("htmx:sendError", turnToOfflinePage);
document.addEventListener("htmx:responseError", (event) => isProxysError(event.detail.xhr) && turnToOfflinePage(event));

// Back has changed the address already, so the page that was here must not stay under it.
document.addEventListener("htmx:historyCacheMiss", ({ detail }) => detail.xhr.addEventListener("error", async () => {
  if (await hasOfflinePage()) return location.reload();
  byId("content").replaceChildren();
  say(byId("failure"));
}));

// The date has turned, and the site cannot be reached. The offline page knows the new one.
async function leaveYesterday() {
  if (await hasOfflinePage()) return location.reload();
  for (const old of document.querySelectorAll(".hero, #awaited, .tensed")) old.remove();
  for (const cell of document.querySelectorAll(".grid .today, .fasts .today")) cell.classList.remove("today");
  say(byId("failure"));
}
