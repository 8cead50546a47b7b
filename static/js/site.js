// Everything here is a convenience: each page works without it.
"use strict";

const byId = (id) => document.getElementById(id);
const say = (element) => { element.textContent = element.dataset.text; };
const hush = (element) => { element.textContent = ""; };
const sayActNeedsNetwork = () => { byId("failure").textContent = byId("failure").dataset.forAct; };
const parsed = (html) => new DOMParser().parseFromString(html, "text/html");
const isProxysError = (xhr) => xhr.status >= 500 && !xhr.getResponseHeader("X-Hijrical");

// A page fits if the document around it has the same language, and the scripts and styles of the same release.
const fitsTheFrame = (content) => content.dataset.frame === document.documentElement.dataset.frame;

// A phone shares the head's canonical address, so the head must follow the page.
function takeHead(page) {
  const ofOnePage = "link[rel=canonical], link[rel=alternate], meta[property], meta[name^=twitter]";
  for (const old of document.head.querySelectorAll(ofOnePage)) old.remove();
  document.head.append(...page.head.querySelectorAll(ofOnePage));
}
const takeHeadOf = (html) => takeHead(parsed(html.slice(0, html.indexOf("</head>")).replace(/<style>.*<\/style>/s, "")));
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (isProxysError(detail.xhr)) Object.assign(detail, { shouldSwap: false, isError: true });
  if (detail.shouldSwap && detail.target.id === "page") takeHeadOf(detail.serverResponse);
});
document.addEventListener("htmx:historyCacheMissLoad", ({ detail }) => takeHeadOf(detail.response));

document.addEventListener("change", (event) => {
  event.target.closest("form[data-submit-on-change]")?.requestSubmit();
});

// htmx carries a field with hx-preserve into the new page. Its fold must stay open, and the cursor in it.
let fieldsInView = [], lastFocused;
document.addEventListener("htmx:beforeSwap", () => {
  fieldsInView = document.querySelectorAll("details[open] [hx-preserve]");
  lastFocused = document.activeElement;
});
document.addEventListener("htmx:afterSwap", () => {
  for (const field of fieldsInView) {
    field.closest("details")?.setAttribute("open", "");
    if (field === lastFocused) field.focus({ preventScroll: true });
  }
});

// "Use my location". Rounding to about a kilometre keeps the exact position out of the URL.
document.addEventListener("click", (event) => {
  const form = event.target.closest("[data-locate] button")?.form;
  if (!form) return;
  const fail = () => say(form.querySelector(".error"));
  if (!navigator.geolocation) return fail();
  navigator.geolocation.getCurrentPosition(({ coords }) => {
    form.elements.lat.value = coords.latitude.toFixed(2);
    form.elements.lon.value = coords.longitude.toFixed(2);
    form.requestSubmit();
  }, fail, { timeout: 15000, maximumAge: 600000 });
});

// A click on a map is sent in pixels, so say how wide the map is shown.
document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-map] [type=image]")) target.form.elements.width.value = target.clientWidth;
});

// Tapping Print also sends a title that was just typed, so wait for the page that has it, and for its styles.
function printWhenCurrent() {
  if (!document.querySelector("form.htmx-request")) return print();
  const printWhenStyled = () => (byId("paper-styles")?.sheet === null ? byId("paper-styles").addEventListener("load", () => print()) : print());
  const onArrival = () => setTimeout(printWhenStyled);
  document.addEventListener("htmx:afterRequest", ({ detail }) => detail.successful && onArrival(), { once: true });
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-print]")) printWhenCurrent();
  if (target.matches("[data-select-all]")) target.select();
});

// Menus close on a click elsewhere, and on Escape.
document.addEventListener("click", (event) => {
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(event.target);
});
document.addEventListener("keydown", (event) => {
  const menu = document.querySelector(".menu[open]");
  if (event.key !== "Escape" || !menu) return;
  menu.open = false;
  menu.querySelector("summary").focus();
});

// Arrow keys walk the days.
document.addEventListener("keydown", (event) => {
  if (!event.target.matches(".grid a") || event.altKey || event.ctrlKey || event.metaKey) return;
  const forward = document.dir === "rtl" ? -1 : 1;
  const step = { ArrowRight: forward, ArrowLeft: -forward, ArrowDown: 7, ArrowUp: -7 }[event.key];
  if (!step) return;
  const days = [...document.querySelectorAll(".grid a")];
  days[days.indexOf(event.target) + step]?.focus();
  event.preventDefault();
});

// Slow and failed requests say so, and leave the page as it was.
let slowTimer;
document.addEventListener("htmx:beforeRequest", ({ detail }) => {
  hush(byId("failure"));
  clearTimeout(slowTimer);
  slowTimer = setTimeout(() => say(byId("progress")), 300);
  detail.xhr.addEventListener("loadend", () => {
    clearTimeout(slowTimer);
    hush(byId("progress"));
  });
});
for (const failure of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(failure, () => {
    say(byId("failure"));
    for (const form of document.querySelectorAll("form[data-submit-on-change]")) form.reset();
  });
}

// Going back fetches the page again, and htmx shows only a 200. The URL has changed already, so
// the old page must not stay without a word.
document.addEventListener("htmx:historyCacheMissLoadError", () => location.reload());
document.addEventListener("htmx:historyCacheMiss", () => hush(byId("failure")));

// htmx fetches a page again on Back, so the browser's own memory of the scrolling comes too early.
const scrolledTo = (() => {
  const key = (path) => `scroll ${path.split("#")[0]}`;
  return {
    save(path) { try { sessionStorage.setItem(key(path), scrollY); } catch { /* storage is off */ } },
    restore(path) { try { scrollTo(0, Number(sessionStorage.getItem(key(path)))); } catch { /* the same */ } },
  };
})();
let shownPath = location.pathname + location.search;
document.addEventListener("htmx:beforeRequest", () => scrolledTo.save(shownPath = location.pathname + location.search));
addEventListener("popstate", () => scrolledTo.save(shownPath), true);
for (const name of ["htmx:pushedIntoHistory", "htmx:historyRestore"]) {
  document.addEventListener(name, () => { shownPath = location.pathname + location.search; });
}
document.addEventListener("htmx:historyRestore", () => scrolledTo.restore(shownPath));

// htmx gives focus back to an element with the same id. Where there is none, start at the content.
document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (target.id !== "page") return;
  if (!fitsTheFrame(byId("content"))) return location.reload();
  if (document.activeElement === document.body) byId("content").focus({ preventScroll: true });
  // A screen reader is not told of a swap, so say what has arrived.
  byId("announcer").textContent = target.querySelector("[data-announce]")?.innerText ?? document.title;
});
