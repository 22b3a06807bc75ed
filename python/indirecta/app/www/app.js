// Send each control's action to the server, and bring the page in line with what comes back.
"use strict";

const page = document.getElementById("page");
const upload = document.getElementById("upload");
const TYPING_PAUSE_MS = 600;
let sent = 0;
let typing = null;

function send(action, key = null, value = null) {
  sent += 1;
  page.setAttribute("aria-busy", "true");
  Shiny.shinyapp.makeRequest("action", [action, key, value], () => {}, () => {});
}

function sendControl(control) {
  const value = control.type === "checkbox" ? control.checked : control.value;
  send(...JSON.parse(control.dataset.do), value);
}

function sendCells(text) {
  if (text.length > Number(upload.dataset.limit)) send("too_large", "…");
  else send("paste", null, text);
}

function finishTyping() {
  if (!typing) return;
  clearTimeout(typing.timer);
  sendControl(typing.control);
  typing = null;
}

// Changing only what differs keeps the focus, the scrolling and the open folds.
function update(old, fresh) {
  if (old.nodeName !== fresh.nodeName || old.id !== fresh.id) return old.replaceWith(fresh);
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  const { value, checked } = fresh;
  for (const { name } of [...old.attributes]) {
    if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    const isUsersFold = name === "open" && !fresh.hasAttribute("data-stays-open");
    if (!isUsersFold && old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  updateChildren(old, fresh);
  if (old.type === "checkbox") old.checked = checked;
  else if (old.matches("select, input:not(:focus)")) old.value = value;
}

function updateChildren(old, fresh) {
  const wanted = [...fresh.childNodes];
  wanted.forEach((node, place) => {
    const same = node.id && [...old.children].find((child) => child.id === node.id);
    while (same && old.childNodes[place] !== same && same.parentNode === old) {
      old.childNodes[place].remove();
    }
    const present = old.childNodes[place];
    const isWantedLater = present?.id && wanted.slice(place + 1).some((n) => n.id === present.id);
    if (!present || isWantedLater) old.insertBefore(node, present ?? null);
    else update(present, node);
  });
  while (old.childNodes.length > wanted.length) old.lastChild.remove();
}

Shiny.addCustomMessageHandler("page", ({ html, language, done }) => {
  if (done < sent) return;
  const fresh = document.createElement("template");
  fresh.innerHTML = html;
  const tab = page.querySelector("main")?.id;
  updateChildren(page, fresh.content);
  if (page.querySelector("main")?.id !== tab) scrollTo(0, 0);
  document.documentElement.lang = language;
  page.setAttribute("aria-busy", "false");
});

$(document).on("shiny:sessioninitialized", () => send("draw"));
$(document).on("shiny:disconnected", () => {
  page.setAttribute("aria-busy", "false");
  document.getElementById("closed")?.showModal();
});

page.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.dataset.do) sendControl(button);
  if (button?.id === "choose-file") upload.click();
  if (button?.id === "use-cells") {
    const box = document.getElementById("cells");
    sendCells(box.value);
    box.value = "";
    button.closest("details")?.removeAttribute("open");
  }
});

page.addEventListener("input", ({ target }) => {
  if (!target.dataset.do) return;
  if (target.type !== "text") return sendControl(target);
  clearTimeout(typing?.timer);
  typing = { control: target, timer: setTimeout(finishTyping, TYPING_PAUSE_MS) };
});
page.addEventListener("change", finishTyping);

document.addEventListener("paste", (event) => {
  if (event.target.closest?.("input, textarea")) return;
  sendCells(event.clipboardData.getData("text/plain"));
});

// This runs before Shiny's own listener, so a file that is too large is never sent.
document.addEventListener(
  "change",
  (event) => {
    if (event.target !== upload || !upload.files.length) return;
    const large = [...upload.files].find((file) => file.size > Number(upload.dataset.limit));
    page.setAttribute("aria-busy", "true");
    if (!large) return;
    event.stopPropagation();
    upload.value = "";
    send("too_large", large.name);
  },
  true,
);

for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", name === "dragover");
    if (name !== "drop") return;
    upload.files = event.dataTransfer.files;
    upload.dispatchEvent(new Event("change", { bubbles: true }));
  });
}
