// Keeps an open page current: with its day, with announcements, and with what the reader chose in another tab.
"use strict";

// With the 30 seconds that a shared cache may add, an announcement reaches the page within a minute.
const POLL = 15000, PATIENCE = 12000;

const isPastItsDay = () => Date.now() > byId("content").dataset.until * 1000;
const isLive = () => "live" in byId("content").dataset && "until" in byId("content").dataset;
const fetchInTime = (url, options) => fetch(url, { ...options, signal: AbortSignal.timeout?.(PATIENCE) });

// A bare URL took its choices from the cookie. Write them in, so that Back, reload and a copied link all
// show what the reader sees now. A new visitor's stays bare, since a crawler would take that for a redirect.
function completeUrl() {
  const { query, ownQuery, keepsAddress, forEveryone } = byId("content").dataset, url = new URL(location.href);
  url.searchParams.delete("keep");
  const isComplete = !query || keepsAddress !== undefined || forEveryone !== undefined;
  if (!isComplete) history.replaceState(history.state, "", `${url.pathname}?${query}${ownQuery}${url.hash}`);
  else if (location.search.includes("keep=")) history.replaceState(history.state, "", url);
}

// Returns all that would make a page worth replacing.
function stateOf(content) {
  const words = [...ownDates.without(content).children].filter(({ id }) => id !== "whose").map((part) => part.textContent);
  return JSON.stringify([words, content.dataset.query, content.dataset.until, content.dataset.news]);
}

const isTouched = (form) => form.contains(document.activeElement) || [...form.elements].some((field) => (
  field.matches("select") ? [...field.options].some((option, index) => option.selected !== option.defaultSelected && (index || !option.selected))
    : field.matches("input") && (field.checked !== field.defaultChecked || field.value !== field.defaultValue)
));

// Puts a fresh part in place of an old one, and keeps what the reader has opened, typed or focused there.
function replaceGently(old, fresh) {
  const focused = document.activeElement;
  const twinOf = (element, selector, nameOf) => {
    const alike = (root) => [...root.querySelectorAll(selector)].filter((each) => nameOf(each) === nameOf(element));
    return alike(fresh)[alike(old).indexOf(element)];
  };
  for (const fold of old.querySelectorAll("details[open]")) twinOf(fold, "details", (each) => each.firstElementChild.textContent)?.setAttribute("open", "");
  if (old.id === "content") {  // otherwise the choices differ, and the old forms would bring the old ones back
    const touched = [...old.querySelectorAll("form")].filter(isTouched);
    const twins = touched.map((form) => twinOf(form, "form", (each) => each.getAttribute("action")));
    twins.forEach((twin, index) => twin?.replaceWith(touched[index]));
    fresh.querySelector("#whose")?.replaceWith(byId("whose"));
    old.replaceWith(fresh);
  } else {
    old.replaceChildren(...fresh.childNodes);
  }
  htmx.process(byId("page"));
  (focused.isConnected ? focused : byId(focused.id))?.focus({ preventScroll: true });
}

// Fetches the page again, and shows what has changed. An unchanged page costs a 304.
let stateAsSent;
async function refresh() {
  const url = location.href, old = byId("content");
  const reply = await fetchInTime(url, { cache: "no-cache" }).catch(() => null);
  const html = reply && reply.status < 500 && await reply.text().catch(() => null);
  if (url !== location.href || old !== byId("content")) return;
  if (!html) return isPastItsDay() && leaveYesterday();
  const page = parsed(html), fresh = page.getElementById("content");
  if (!fresh?.dataset.until) return;
  if (!fitsTheFrame(fresh)) return location.reload();
  if (stateOf(fresh) === stateAsSent) {
    Object.assign(old.dataset, fresh.dataset);
    return keepForOffline();
  }
  const state = stateOf(fresh), part = fresh.dataset.query === old.dataset.query ? "content" : "page";
  document.title = page.title;
  takeHead(page);
  replaceGently(byId(part), page.getElementById(part));
  hush(byId("failure"));
  arrived(state);
}

// On the days around a new Moon, a page names a small reply whose number rises with each announcement.
async function hasNews() {
  const { news, newsNumber } = byId("content").dataset;
  const number = news && await fetchInTime(news, { credentials: "omit" }).then((reply) => reply.ok && reply.text()).catch(() => null);
  return Number(number) > Number(newsNumber);
}

setInterval(async () => {
  if (document.hidden) return;
  if (isKeepingDue) keepForOffline();
  if (isLive() && (isPastItsDay() || await hasNews())) refresh();
}, POLL);

async function catchUp() {
  if (!document.hidden && (await whose.show({ afresh: true }) || isLive())) refresh();
}
document.addEventListener("visibilitychange", catchUp);
addEventListener("pageshow", ({ persisted }) => persisted && catchUp());
addEventListener("online", catchUp);
whose.whenChangedElsewhere(catchUp);

async function arrived(state = stateOf(byId("content"))) {
  if (!fitsTheFrame(byId("content"))) return;  // site.js is about to load it whole
  stateAsSent = state;
  completeUrl();
  offerCountry();
  if (await whose.show()) refresh();
  else keepForOffline();
}

function loaded() {
  whose.tellOtherTabs();
  arrived();
}
loaded();
document.addEventListener("htmx:afterSwap", ({ target }) => target.id === "page" && loaded());
