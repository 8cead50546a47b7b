// Shows whether a page is the reader's own calendar or a visit. The server decides that; this only asks.
"use strict";

const whose = (() => {
  let last = { url: null, answer: null };

  // Returns { isVisiting, own }, where `own` is the query of the reader's calendar, or "" if they have none.
  // Returns null if the page is nobody's, or the site cannot be reached.
  async function ask(url) {
    const reply = await fetch(url).catch(() => null);
    if (!reply?.ok || !reply.headers.has("X-Visiting")) return null;
    await reply.text();
    return { isVisiting: reply.headers.get("X-Visiting") === "1", own: reply.headers.get("X-Own") };
  }

  // A page for everyone asks once for each set of choices, unless the cookie may have changed since.
  function answer({ afresh = false } = {}) {
    const { ask: url, visiting, own } = byId("whose")?.dataset ?? {};
    if (!url) return Promise.resolve(null);
    if (afresh || !visiting && url !== last.url) last = { url, answer: ask(url) };
    else if (visiting && last.box !== byId("whose")) last = { url, answer: Promise.resolve({ isVisiting: visiting === "1", own }) };
    last.box = byId("whose");
    return last.answer;
  }

  // Whether this tab has shown an address as the reader's own. It outlasts a phone's unloading of the tab.
  const wasOwn = {
    get() { try { return sessionStorage.getItem(`own ${location.href}`); } catch { return null; } },
    set() { try { sessionStorage.setItem(`own ${location.href}`, "1"); } catch { /* storage is off */ } },
  };

  function isSamePlaceAndMethod(first, second) {
    const queries = [first, second].map((query) => new URLSearchParams(query));
    return ["city", "lat", "lon", "method"].every((name) => queries[0].get(name) === queries[1].get(name));
  }

  function draw({ isVisiting, own }) {
    byId("visiting").hidden = !isVisiting;
    byId("back-to-own").hidden = !own;
    if (own !== byId("whose").dataset.own) byId("replaced")?.remove();  // another tab has changed it since
  }

  // Returns true if the page's address has been changed, so that it must be fetched again.
  async function show(options) {
    const content = byId("content"), coming = answer(options);
    if (last.found && last.box === byId("whose")) draw(last.found);  // at once, so that the page does not jump
    const found = await coming;
    if (!found || content !== byId("content")) return false;
    draw(last.found = found);
    if (!found.isVisiting) wasOwn.set();
    // The reader has set or undone a start since this page was theirs. It must not go on with the old date.
    const isLeftBehind = found.isVisiting && wasOwn.get() && isSamePlaceAndMethod(found.own, content.dataset.query);
    if (isLeftBehind) history.replaceState(history.state, "", `${location.pathname}?${found.own}${content.dataset.ownQuery}`);
    return Boolean(isLeftBehind);
  }

  const tabs = "BroadcastChannel" in window ? new BroadcastChannel("choices") : null;
  const tellOtherTabs = () => "changed" in (byId("whose")?.dataset ?? {}) && tabs?.postMessage("changed");
  const whenChangedElsewhere = (action) => tabs?.addEventListener("message", action);

  return { answer, show, tellOtherTabs, whenChangedElsewhere };
})();

// To a reader who has no calendar, offer the dates of the country that the device's time zone is in.
async function offerCountry() {
  const finder = document.querySelector("[data-offer]");
  try {
    if (!finder || finder.querySelector(".offer") || localStorage.getItem("no-offer")) return;
    const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    const reply = await fetch(`${finder.dataset.offer}&zone=${encodeURIComponent(zone)}`);
    const offer = await reply.text();
    if (!reply.ok || finder.contains(document.activeElement) || finder.querySelector(".offer")) return;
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

// On a quick link, the second half of a double tap lands on the next page, where Undo may have taken its place.
// On a slow one, it would cut off the first reply, which alone says what was replaced and offers Undo.
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href*='keep=']");
  if (!link || event.detail < 2 && !link.matches(".htmx-request")) return;
  event.preventDefault();
  event.stopPropagation();
}, true);
