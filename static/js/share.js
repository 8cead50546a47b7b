// Hands a message to the phone's share sheet, or else to the clipboard. The helpers are site.js's.
"use strict";

// A sheet opens only soon after the tap: within a second in older Safari, and within two or more elsewhere.
const WAIT_FOR_PICTURE = navigator.userActivation ? 1700 : 700;
let isSharing = false;  // so that a double tap opens one sheet
let lastPicture = {};

// Returns a promise of a link's picture as a file, or of null if it cannot be had.
function pictureToShare({ href: address, download: name }) {
  if (lastPicture.address === address) return lastPicture.file;
  const file = fetch(address)
    .then(async (reply) => {
      if (!reply.ok || reply.headers.get("Content-Type") !== "image/png") throw new Error(reply.statusText);
      return new File([await reply.blob()], name, { type: "image/png" });
    })
    .catch(() => {
      if (lastPicture.file === file) lastPicture = {};  // the next tap tries again
      return null;
    });
  lastPicture = { address, file };
  return file;
}

// Returns false if there is no sheet, or it would not open. Closing it unused is the reader's own choice.
async function offerToSheet(message, picture) {
  if (!navigator.share) return false;
  isSharing = true;
  try {
    const tooLate = new Promise((resolve) => setTimeout(resolve, WAIT_FOR_PICTURE));
    const file = picture && navigator.canShare && await Promise.race([pictureToShare(picture), tooLate]);
    await navigator.share(file && navigator.canShare({ files: [file] }) ? { ...message, files: [file] } : message);
    return true;
  } catch ({ name }) {
    return name === "AbortError" || name === "InvalidStateError";  // closed, or open already
  } finally {
    isSharing = false;
  }
}

// Returns whether the text was copied. Unlike navigator.clipboard, this works without HTTPS.
function copyToClipboard(text) {
  const holder = Object.assign(document.createElement("pre"), { textContent: text, className: "unseen" });
  document.body.append(holder);
  getSelection().selectAllChildren(holder);
  holder.addEventListener("copy", (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
  });
  const isCopied = document.execCommand("copy");
  holder.remove();
  return isCopied;
}

// A finger is down for a tenth of a second before it counts as a tap, which gives the picture a start.
document.addEventListener("pointerdown", ({ target }) => {
  const menu = target.closest(".share > summary")?.parentNode;
  if (menu && navigator.canShare) pictureToShare(menu.querySelector("a[download]"));
});

document.addEventListener("click", async (event) => {
  const button = event.target.closest(".share > summary"), menu = button?.parentNode;
  if (!menu || menu.open && event.detail < 2) return;  // a later tap closes it, but a double tap does not
  event.preventDefault();
  if (isSharing || menu.open) return;
  const [link, picture] = menu.querySelectorAll("a"), status = menu.querySelector("[role=status]");
  button.setAttribute("aria-busy", "true");
  const isOffered = await offerToSheet({ text: menu.dataset.sentence, url: link.href }, picture);
  button.removeAttribute("aria-busy");
  if (isOffered) return;
  menu.open = true;
  (copyToClipboard(link.href) ? say : hush)(status);
});

// A volunteer's message, which holds its own link.
document.addEventListener("click", async ({ target }) => {
  if (!target.matches("[data-share]") || isSharing) return;
  const text = byId(target.dataset.share).innerText;
  if (!await offerToSheet({ text }) && copyToClipboard(text)) say(target);
});
