// Sends forms to the server, draws charts, and keeps a user's place when a screen is drawn again.
const body = document.body;
const byId = (id) => document.getElementById(id);
let sent = 0;
let queue = [];

function send(event) {
  queue.push({ ...event, number: ++sent });
  body.dataset.busy = "";
  queueMicrotask(flush);
}

function flush() {
  if (!queue.length || !Shiny.shinyapp?.isConnected()) return;
  Shiny.setInputValue("events", queue, { priority: "event" });
  queue = [];
}

const current = () => document.querySelector(".navbar .nav-link.active").dataset.value;
const go = (screen) => bootstrap.Tab.getOrCreateInstance(document.querySelector(`.navbar [data-value="${screen}"]`)).show();

// Forms

const typed = new Map(); // What has been typed and not yet sent, by the field's place.
let isTyping = false; // Arrow keys pass over a menu's answers, so they must not give one.
const placeOf = (element) => {
  const form = element.closest("form")?.dataset;
  const name = element.name || element.dataset.sets || "";
  const detail = element.matches("button") ? element.textContent : "";
  return form && [form.screen, form.form, form.scope, element.tagName, element.type, name, detail].join("|");
};

function submit(form, source) {
  const { screen, scope, action, once } = form.dataset;
  const isAlone = form.matches(".changes") && source?.name;
  const fields = {};
  for (const element of isAlone ? [source] : form.elements) {
    if (!element.name || (element.matches("button") && element !== source)) continue;
    fields[element.name] = element.type === "checkbox" && !element.checked ? "" : element.value;
    typed.delete(placeOf(element));
  }
  send({ screen, scope, fields, form: form.dataset.form, once: once !== undefined, action: source?.dataset.action || action });
}

document.addEventListener("submit", (event) => {
  event.preventDefault();
  const form = event.target;
  if (!("live" in form.dataset)) submit(form, event.submitter);
});
document.addEventListener("input", ({ target }) => {
  const field = target.dataset.sets ? target.form.elements[target.dataset.sets] : target;
  if (field !== target) field.value = target.value;
  if (field.form) typed.set(placeOf(field), field.type === "checkbox" ? field.checked : field.value);
});
document.addEventListener("change", ({ target }) => {
  if (target.type === "file") upload(target.files[0]).finally(() => (target.value = ""));
  else if (target.form && "live" in target.form.dataset) submit(target.form, target);
  else if (!isTyping && target.selectedOptions?.[0].hasAttribute("data-settles")) submit(target.form);
});
document.addEventListener("pointerdown", () => (isTyping = false));
document.addEventListener("keydown", (event) => {
  isTyping = true;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.target.form?.requestSubmit();
});
document.addEventListener("click", ({ target }) => {
  if (target.dataset.go) go(target.dataset.go);
  if (target.id === "cancel") send({ screen: current(), action: "cancel" });
  if ("copy" in target.dataset) {
    navigator.clipboard.writeText(target.previousElementSibling.textContent).then(() => (target.textContent = "Copied"));
  }
});
document.addEventListener("shown.bs.tab", () => {
  scrollTo(0, 0);
  send({ screen: current(), action: "open" });
});

// Files

async function upload(file) {
  if (!file) return;
  body.dataset.busy = "";
  const address = `upload?${new URLSearchParams({ name: file.name, size: file.size })}`;
  let fields;
  try {
    fields = await (await fetch(address)).json();
    if (!fields.refusal) fields = await (await fetch(address, { method: "POST", body: file })).json();
  } catch {
    fields = { refusal: `${file.name} could not be read. If it is a folder, drop one file at a time.` };
  }
  go("load");
  send({ screen: "load", action: "upload", form: "", scope: "upload", once: true, fields });
}

for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    body.classList.toggle("dragging", name === "dragover");
    if (name === "drop") upload(event.dataTransfer.files[0]);
  });
}

// Drawing

let plotly;
const loadPlotly = () =>
  (plotly ??= new Promise((onload) => body.append(Object.assign(document.createElement("script"), { src: "plotly.min.js", onload }))));
let plotting = Promise.resolve();

function plot() {
  for (const chart of document.querySelectorAll(".tab-pane.active [data-figure]")) {
    const { data, layout } = JSON.parse(chart.dataset.figure);
    delete chart.dataset.figure;
    plotting = plotting.then(loadPlotly).then(() => {
      if (chart.isConnected) return Plotly.newPlot(chart, data, layout, { responsive: true, displayModeBar: false });
    });
  }
}

const kept = new Map(); // Open folds and scroll positions, and the focus, across one drawing.
$(document).on("shiny:value", ({ target }) => {
  if (!(target instanceof Element)) return;
  const focused = target.contains(document.activeElement) && document.activeElement;
  kept.set(target, {
    focus: focused && placeOf(focused),
    selection: focused && [focused.selectionStart, focused.selectionEnd],
    states: new Map([...target.querySelectorAll("[data-keep]")].map((e) => [e.dataset.keep, [e.open, e.scrollTop, e.scrollLeft]])),
  });
  for (const tip of document.querySelectorAll(".tooltip")) tip.remove();
  for (const chart of target.querySelectorAll(".js-plotly-plot")) Plotly.purge(chart);
});

new MutationObserver((changes) => {
  for (const { target } of changes) {
    if (!kept.has(target) || !target.firstElementChild) continue;
    const { focus, selection, states } = kept.get(target);
    kept.delete(target);
    for (const element of target.querySelectorAll("[data-keep]")) {
      const state = element.dataset.keep && states.get(element.dataset.keep);
      if (state) Object.assign(element, { open: element.open || state[0], scrollTop: state[1], scrollLeft: state[2] });
    }
    for (const element of target.querySelectorAll("form :is(input, select, textarea, button)")) {
      const place = placeOf(element);
      if (typed.has(place)) element[element.type === "checkbox" ? "checked" : "value"] = typed.get(place);
      if (place === focus) {
        element.focus({ preventScroll: true });
        if (typeof selection[0] === "number") element.setSelectionRange(...selection);
      }
    }
    target.querySelector(".refusal, .done")?.scrollIntoView({ block: "nearest" });
  }
  plot();
}).observe(body, { childList: true, subtree: true });

// Messages

Shiny.addCustomMessageHandler("working", ({ is_working, download, go_to }) => {
  byId("working").hidden = !is_working;
  byId("task").textContent = "Working…";
  byId("working").querySelector("progress").removeAttribute("value");
  if (download) Object.assign(document.createElement("a"), { href: `files/${download}`, download: "" }).click();
  if (go_to) go(go_to);
});
Shiny.addCustomMessageHandler("progress", ({ task, done, total }) => {
  byId("task").textContent = task;
  Object.assign(byId("working").querySelector("progress"), { max: total || 1, value: done });
});
Shiny.addCustomMessageHandler("drawn", (_) => {
  plot();
  plotting.then(() => document.dispatchEvent(new Event("drawn")));
});
Shiny.addCustomMessageHandler("settled", ({ number }) => {
  plot();
  plotting.then(() => number === sent && delete body.dataset.busy);
});

$(document).on("shiny:disconnected", () => (byId("gone").hidden = false));
new bootstrap.Tooltip(body, { selector: "[data-bs-title]", animation: false });
send({ screen: "start", action: "open" });
Shiny.initializedPromise.then(() => {
  flush();
  setTimeout(loadPlotly, 700);
});
