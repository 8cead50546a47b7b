// Keeps a page current: whose calendar it is, what has been announced since, and a copy for use offline.
"use strict";

// A bare URL took its place and method from the cookie. Write them in, so that Back, reload and
// a copied link all show what the reader sees now.
function completeUrl() {
  const query = byId("content").dataset.query;
  const isForCrawlers = document.querySelector("link[rel=canonical]");  // they would take it for a redirect
  if (query && !isForCrawlers) history.replaceState(history.state, "", `${location.pathname}?${query}${location.hash}`);
}
completeUrl();

// A page that a shared cache may hold knows nothing of the cookie. So ask, once for each set of choices,
// whether this is the reader's own calendar. A reader who has none adopts it.
let asked = { url: null, isVisiting: null };
async function askWhoseCalendar() {
  const url = byId("content").dataset.remember;
  if (url !== asked.url) {
    const answer = (reply) => reply.text().then(() => reply.headers.get("X-Visiting") === "1");
    const isVisiting = url && fetch(url).then(answer).catch(() => false);
    asked = { url, isVisiting };
  }
  if (await asked.isVisiting && url === byId("content").dataset.remember) byId("visiting").hidden = false;
}

// On a first visit, offer the dates of the country that the device's time zone is in.
async function offerCountry() {
  const finder = document.querySelector("[data-offer]");
  try {
    if (!finder || localStorage.getItem("no-offer")) return;
    const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    const reply = await fetch(`${finder.dataset.offer}&zone=${encodeURIComponent(zone)}`);
    const offer = await reply.text();
    if (!reply.ok || finder.contains(document.activeElement)) return;
    finder.insertAdjacentHTML("afterbegin", offer);
    htmx.process(finder);
  } catch {
    // The search box stays.
  }
}
document.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-dismiss]")) return;
  localStorage.setItem("no-offer", "1");
  target.closest(".offer").remove();
});

// When the reader comes back to a page of dates, show what has changed. An unchanged page costs a 304.
let wordsAsSent;
async function refreshIfChanged() {
  if (document.hidden || !("live" in byId("content").dataset)) return;
  const url = location.href;
  const reply = await fetch(url, { cache: "no-cache" }).catch(() => null);
  if (!reply?.ok) return isPastItsDay() && leaveYesterday();
  const fresh = new DOMParser().parseFromString(await reply.text(), "text/html").getElementById("content");
  if (!fresh || url !== location.href) return;
  if (fresh.textContent === wordsAsSent && fresh.dataset.until === byId("content").dataset.until) return keepForOffline();
  byId("content").replaceWith(fresh);
  htmx.process(fresh);
  arrived();
}
document.addEventListener("visibilitychange", refreshIfChanged);
addEventListener("pageshow", ({ persisted }) => persisted && refreshIfChanged());
addEventListener("online", refreshIfChanged);
setInterval(() => isPastItsDay() && refreshIfChanged(), 20000);

const isPastItsDay = () => Date.now() > byId("content").dataset.until * 1000;

// The date has turned, and the site cannot be reached. The offline page knows the new one.
async function leaveYesterday() {
  if (navigator.serviceWorker?.controller && await offlineStore.read("own")) return location.reload();
  document.querySelector(".hero")?.remove();
  for (const cell of document.querySelectorAll(".grid .today")) cell.classList.remove("today");
  say(byId("failure"));
}

// Keep this page; and, if it shows the reader's own calendar, the offline page with a year of its dates.
const PAGES_KEPT = 40, FETCH_AGAIN_AFTER = 7 * 86400000;
async function keepForOffline() {
  const content = byId("content"), { offline, until, version, query } = content.dataset;
  if (!offline || "private" in content.dataset || byId("unchecked")) return;
  const page = { title: document.title, lang: content.lang, dir: document.dir, html: byId("page").innerHTML, until, checked: Date.now() };
  // A country's page has no query of its own, and says nothing of which calendar is the reader's.
  const isForEveryone = "forEveryone" in content.dataset;
  await offlineStore.write(offlineStore.pageName(isForEveryone ? location.href : `${location.pathname}?${query}`), page, "page ", PAGES_KEPT);
  if (isForEveryone || await asked.isVisiting || !content.querySelector("#visiting").hidden) return;
  const kept = await offlineStore.read("own");
  const isCurrent = kept?.url === offline && kept.version === version && Date.now() - kept.fetched < FETCH_AGAIN_AFTER;
  if (isCurrent || await offlineStore.keepPage("/offline/", offline)) {
    await offlineStore.write("own", { url: offline, version, fetched: isCurrent ? kept.fetched : Date.now(), checked: Date.now() });
  }
}

// A link that fails for want of a network leads to the offline page, if that has something to show.
document.addEventListener("htmx:sendError", async ({ detail }) => {
  if (!detail.requestConfig.boosted || detail.requestConfig.verb !== "get" || !navigator.serviceWorker?.controller) return;
  const url = new URL(detail.pathInfo.finalRequestPath, location.href), own = await offlineStore.read("own");
  const isDrawn = own && offlineStore.DRAWN.test(url.pathname) && offlineStore.isSameCalendar(url, own.url.split("?")[1]);
  if (isDrawn || own && await offlineStore.read(offlineStore.pageName(url))) location.assign(url);
});

function arrived() {
  wordsAsSent = byId("content").textContent;
  askWhoseCalendar();
  offerCountry();
  keepForOffline();
}
arrived();
document.addEventListener("htmx:afterSwap", ({ target }) => target.id === "page" && arrived());
