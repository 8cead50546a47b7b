// Keeps an embed current on a screen that is left on: at the turn of the date, and every 20 seconds for
// announcements. With the 30 that a shared cache may add, one reaches the screen within a minute.
// It also holds what it will show for the next two weeks, and goes on with that when the network is lost.
// It keeps to ES2017, which old televisions can run. For older ones there is reloading.js.
"use strict";

const MINUTE = 60000, POLL = 20000, PATIENCE = 8000;
const NOTE = `screen ${location.href}`, SCREENS_KEPT = 10;
const SMALLEST_PERCENT = 70;

const shown = () => document.querySelector("main");
const untilTurn = (main = shown()) => main.dataset.until * 1000 - Date.now();
const parsed = (html) => new DOMParser().parseFromString(html, "text/html");
const screensIn = (html) => [...parsed(html).querySelectorAll("main")];
const scriptOf = (page) => [...page.scripts].map((each) => each.getAttribute("src")).find((src) => /embed\.js$/.test(src));

let ahead = null;  // { html of the coming days, the `now` that it goes with, when it was last `checked` }
let isStored = false;  // whether the worker has this page, for a restart

async function get(url) {
  const reply = fetch(url, { cache: "no-cache", credentials: "omit" }).then(async (answer) => {
    const html = await answer.text();
    if (!answer.ok) throw new Error(answer.statusText);
    return html;
  });
  return Promise.race([reply, new Promise((_, reject) => setTimeout(reject, PATIENCE, new Error("No answer")))]);
}

async function showFromNetwork() {
  const page = parsed(await get(location.href)), fresh = page.querySelector("main");
  if (!fresh.isEqualNode(shown())) shown().replaceWith(fresh);
  if (scriptOf(page) && scriptOf(page) !== scriptOf(document)) location.reload();  // a new release
}

// Whatever changes the screen, a turn or an announcement, may have changed the days after it too.
// When many screens ask at once the site refuses some, and those ask again with their next poll.
async function keepAhead() {
  const now = shown().outerHTML, url = new URL(location.href);
  url.searchParams.set("ahead", "1");
  if (!ahead || ahead.now !== now) {
    const html = await get(url).catch(() => null);
    // Days that did not foresee this screen are from before an announcement, and must not come back.
    const stillGood = () => (ahead && screensIn(ahead.html).some((main) => main.isEqualNode(shown())) ? ahead.html : now);
    ahead = html ? { html, now } : { html: stillGood(), now: null };
    isStored = false;
  }
  if (!isStored) isStored = await offlineStore.keepPage(location.href, location.href);
  ahead.checked = Date.now();
  await offlineStore.write(NOTE, ahead, "screen ", SCREENS_KEPT);
}

function showWithoutNetwork() {
  const current = ahead && screensIn(ahead.html).find((main) => untilTurn(main) > 0);
  if (current) {
    const notice = current.querySelector(".offline");
    const locale = `${document.documentElement.lang}-u-ca-gregory-nu-${notice.dataset.digits}`;
    const options = { year: "numeric", month: "short", day: "numeric", hour: "numeric", minute: "2-digit" };
    notice.textContent = notice.dataset.text.replace("{time}", new Date(ahead.checked).toLocaleString(locale, options));
    notice.hidden = false;
    if (!current.isEqualNode(shown())) shown().replaceWith(current);
  } else if (untilTurn() < 0) {
    document.querySelector(".stale").hidden = false;
  }
}

async function refresh() {
  if (ahead === null) {
    ahead = await offlineStore.read(NOTE);
    if (untilTurn() < -MINUTE) showWithoutNetwork();  // after a restart, do not show an old day meanwhile
  }
  await showFromNetwork().then(() => keepAhead().catch(() => {}), showWithoutNetwork);
  wait();
}

function wait() {
  const left = untilTurn();
  // Just after the turn, ask again soon: the screen's clock may be ahead of the server's.
  const soon = left > 0 ? left + 500 : left > -MINUTE ? 5000 : POLL;
  setTimeout(refresh, Math.min(soon, POLL));
}

// Nobody scrolls a hall's screen, so a day with much to say is shrunk until all of it shows.
function fitToFrame() {
  const page = document.documentElement;
  for (let percent = 100; percent >= SMALLEST_PERCENT; percent -= 2) {
    document.body.style.zoom = `${percent}%`;
    if (page.scrollHeight <= page.clientHeight && page.scrollWidth <= page.clientWidth) return;
  }
  document.body.style.zoom = "";  // it would be too small to read, so let it scroll
}
fitToFrame();
addEventListener("resize", fitToFrame);
new MutationObserver(fitToFrame).observe(document.body, { childList: true, subtree: true, attributeFilter: ["hidden"] });

// In another site's page, most visits are too short to be worth fetching ahead for.
if (window === top || untilTurn() < 0) refresh();
else wait();
window.keepsItselfCurrent = true;
