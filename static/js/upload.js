// The form for a spreadsheet never leaves its page, since a browser cannot give a chosen file back.
// Every change asks for a new report. The helpers are site.js's.
"use strict";
{
  let underWay = null;

  async function send(form, isPreview) {
    if (!form.elements.file.files.length) return;
    const replaced = underWay;
    if (replaced && !replaced.isPreview && !isPreview) return;  // a double tap
    replaced?.controller.abort();
    const mine = underWay = { controller: new AbortController(), isPreview };
    const body = new FormData(form);
    if (isPreview) body.set("preview", "1");
    hush(byId("sheet-problem"));
    say(byId("progress"));
    let isStale = false;
    try {
      const options = { method: "POST", body, headers: { "HX-Request": "true" }, signal: mine.controller.signal };
      const reply = await fetch(form.action, options);
      const name = reply.headers.get("Content-Disposition")?.split("''")[1];
      if (name) save(await reply.blob(), decodeURIComponent(name));
      else show(parsed(await reply.text()), isPreview);
      isStale = Boolean(name && replaced);
    } catch {
      if (underWay === mine && form.isConnected) byId("sheet-problem").textContent = byId("failure").dataset.text;
    }
    if (underWay !== mine) return;
    underWay = null;
    hush(byId("progress"));
    if (isStale) send(form, true);
  }

  function save(blob, download) {
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  // Only a report replaces the report. Any other refusal, such as "too busy", leaves the choices as they are.
  function show(page, isPreview) {
    const [old, report] = [byId("sheet-report"), page.getElementById("sheet-report")];
    if (!report) {
      byId("sheet-problem").textContent = page.querySelector("main p")?.textContent ?? byId("failure").dataset.text;
      return;
    }
    for (const fold of old.hidden ? [] : old.querySelectorAll("details[open]")) {
      page.getElementById(fold.id)?.setAttribute("open", "");
    }
    const focused = old.contains(document.activeElement) ? document.activeElement : null;
    old.replaceWith(report);
    const again = focused && [...report.querySelectorAll("input, select")].find(
      (field) => field.name === focused.name && (field.type !== "checkbox" || field.value === focused.value));
    if (again?.type === "text") again.value = focused.value;
    again?.focus({ preventScroll: true });
    if (!isPreview) report.scrollIntoView();
  }

  document.addEventListener("change", ({ target }) => {
    if (target.form?.id !== "upload") return;
    // The old report's fields are still sent. The server drops those that were for another file.
    if (target.id === "file") byId("sheet-report").hidden = true;
    send(target.form, true);
  });
  document.addEventListener("submit", (event) => {
    if (event.target.id !== "upload") return;
    event.preventDefault();
    send(event.target, event.submitter?.id !== "convert-file");
  });
  document.addEventListener("htmx:beforeSwap", () => underWay?.isPreview && underWay.controller.abort());
}
