// Keeps the draft, sends it with each change, and shows the server's answer only if nothing has changed since.
// The HTML says what a control does: data-edit changes the case, data-set and data-view the view, data-goto the focus.

import { morph, settle } from "./morph.js";

const PAUSE = 160, RETRY = 2000, MOST_UNDONE = 50, LONGEST_TRAIL = 30;
const $ = id => document.getElementById(id), body = document.body, wide = matchMedia("(min-width: 1700px)");

// `edits` are those not yet part of `draft`. They stay apart while the user is in one field, so that each keystroke
// changes the entry as it was, with its source. `current` is the draft with them, once the server has answered.
const state = {
  draft: null, edits: [], current: null, editing: "", view: {}, past: [], future: [],
  kept: "", // the text as it was last opened, saved or downloaded
  onDisk: "", run: "", // which version of the starting case it was, and which run of the server
};
let version = 0, timer, isAsking = false, focusOn = "", picking = {};

const isUnsaved = () => Boolean(state.draft) && state.current?.text !== state.kept;
const asked = more => ({ draft: state.draft ?? {}, edits: state.edits, ...more });

class Refusal extends Error {}

async function post(path, data) {
  const isFile = data instanceof Blob;
  const headers = { "Content-Type": isFile ? "application/octet-stream" : "application/json" };
  const response = await fetch(path, { method: "POST", headers, body: isFile ? data : JSON.stringify(data) });
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({ problems: [`The request was refused: ${response.statusText}.`] }));
  throw new Refusal(answer.problems.join("\n"));
}

const ask = async (path, data) => (await post(path, data)).json();

function tell(message = "") {
  $("alert").hidden = !message;
  $("alert").firstChild.textContent = message;
}

async function attempt(work) {
  tell();
  body.classList.add("busy");
  try {
    await work();
  } catch (error) {
    for (const dialog of document.querySelectorAll("dialog[open]")) dialog.close();
    tell(error instanceof Refusal ? error.message : "That did not reach the program. Check that it is still running.");
  }
  body.classList.remove("busy");
}

// Showing

function remember() {
  for (const kept of [state, { ...state, past: [], future: [] }]) {
    try { return sessionStorage.setItem("state", JSON.stringify(kept)); } catch { /* too large: try without the history */ }
  }
}

function changed({ isStale = true, pause = 0 } = {}) {
  version++;
  if (isStale) body.dataset.state = "stale";
  $("detail").classList.add("stale");
  if (isStale) $("waiting").textContent = "Computing…";
  remember();
  clearTimeout(timer);
  timer = setTimeout(refresh, pause);
}

async function refresh() {
  if (isAsking || !state.draft) return;
  const mine = version;
  isAsking = true;
  try {
    const answer = await ask("/show", asked({ view: state.view }));
    if (mine === version) show(answer);
    if (mine === version) {
      const { html } = await ask("/detail", { draft: answer.draft, view: { ...state.view, is_wide: wide.matches } });
      if (mine === version) showDetail(html);
    }
  } catch (error) {
    if (mine === version) fail(error);
  }
  isAsking = false;
  if (mine !== version) refresh();
}

function show(answer) {
  state.current = answer.draft;
  Object.assign(state.view, answer.view);
  document.querySelector("main").hidden = false;
  for (const [id, html] of Object.entries(answer.html)) morph($(id), html, $(state.editing));
  if (body.dataset.state !== "current") $("detail").classList.add("outdated");
  body.dataset.state = "current";
  $("waiting").textContent = "";
  $("save").hidden = !answer.may_save;
  $("sheets").disabled = !answer.rated;
  $("beside").textContent = answer.files.length ? `Keep it beside ${answer.files.join(", ")}.` : "";
  showBar();
  remember();
  if (focusOn !== "detail") moveFocus();
}

function showDetail(html) {
  for (const [id, each] of Object.entries(html)) morph($(id), each);
  $("detail").className = "";
  moveFocus();
}

function showBar() {
  $("name").textContent = state.draft.name;
  document.title = `${state.draft.name} – traceable`;
  $("unsaved").hidden = !isUnsaved();
  $("undo").disabled = !state.past.length && !state.edits.length;
  $("redo").disabled = !state.future.length;
  $("get").disabled = false;
}

function moveFocus() {
  const target = focusOn && $(focusOn);
  focusOn = "";
  target?.focus?.({ preventScroll: true });
  target?.scrollIntoView?.({ block: target.id === "detail" ? "start" : target.matches("button") ? "nearest" : "center" });
}

function fail(error) {
  body.dataset.state = "lost";
  document.querySelector("main").hidden = false;
  showBar();
  const gone = "No result: the program does not answer. What you type is kept, and is computed when it runs again.";
  $("waiting").textContent = error instanceof Refusal ? `No result. ${error.message}\nUndo takes the last change back.` : gone;
  if (!(error instanceof Refusal)) timer = setTimeout(refresh, RETRY);
}

// Changing the case

function commit() {
  if (!state.edits.length || !state.current) return;
  state.past = [...state.past.slice(1 - MOST_UNDONE), state.draft];
  Object.assign(state, { draft: state.current, edits: [] });
}

function edit(change, control) {
  const key = control?.id, isSame = key && key === state.editing && state.edits.length;
  if (isSame) state.edits.pop();
  else commit();
  state.edits.push(change);
  Object.assign(state, { current: null, future: [], editing: key });
  changed({ pause: control?.matches("input:not([type=checkbox]), textarea") ? PAUSE : 0 });
}

function open(draft, isNew = true) {
  commit();
  if (state.draft) state.past.push(state.draft);
  Object.assign(state, { draft, current: draft, edits: [], future: [], editing: "", run: body.dataset.run });
  if (isNew) Object.assign(state, { view: {}, kept: draft.text });
  if (isNew) for (const id of ["form", "results", "detail", "drawing"]) $(id).replaceChildren();
  $("open").close();
  changed();
}

function travel(from, to) {
  commit();
  if (state.edits.length) state.edits.pop();
  else if (state[from].length) state[to].push(state.draft), (state.draft = state[from].pop());
  Object.assign(state, { current: state.edits.length ? null : state.draft, editing: "" });
  changed();
}

const mayDiscard = () => !isUnsaved() || confirm(`${state.draft.name} is not saved. Open another case all the same?`);

async function begin(example) {
  const answer = await ask("/begin", { example });
  state.onDisk = answer.on_disk ?? state.onDisk;
  open(answer.draft);
}

async function take(files, target) {
  const dropped = {};
  for (const file of files) dropped[file.name] = (await ask("/upload", file)).digest;
  if (target.action) return edit({ ...target, value: files[0].name, item: dropped[files[0].name] });
  const answer = await ask("/drop", asked({ dropped }));
  if (answer.is_new && !mayDiscard()) return;
  if (answer.is_changed) open(answer.draft, answer.is_new);
  if (answer.dialog) {
    $("dropped").innerHTML = answer.dialog;
    $("dropped").showModal();
  }
}

async function download(format) {
  const options = [...$("sheets").querySelectorAll(":checked")].map(each => each.name);
  const blob = await (await post("/download", asked({ format, options }))).blob();
  const name = `${state.draft.name.replace(/\.[^.]*$/, "")}.${format === "text" ? "txt" : format}`;
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  if (format === "toml" && $("save").hidden) keep(await blob.text());
}

function keep(text) {
  state.kept = text;
  showBar();
  remember();
}

const commands = {
  undo: () => travel("past", "future"),
  redo: () => state.future.length && travel("future", "past"),
  dismiss: () => tell(),
  close: button => button.closest("dialog").close(),
  save: () => attempt(async () => {
    if ($("save").hidden) return download("toml");
    const answer = await ask("/save", asked({ on_disk: state.onDisk }));
    state.onDisk = answer.on_disk;
    keep(answer.text);
    if (answer.absent.length) tell(`The case is saved, but not its data files. Put ${answer.absent.join(", ")} beside it.`);
  }),
};

// Events

document.addEventListener("click", event => {
  for (const menu of document.querySelectorAll(".menu[open]")) if (!event.target.closest("summary")) menu.open = false;
  const control = event.target.closest("button, a[href^='#']");
  if (!control) return;
  const data = control.dataset;
  if (data.do) return commands[data.do](control);
  if (data.dialog) return $(data.dialog).showModal();
  if (data.download) return attempt(() => download(data.download));
  if (data.begin !== undefined) return mayDiscard() && attempt(() => begin(data.begin));
  if (data.pick) return (picking = JSON.parse(data.pick)), $("picker").click();
  Object.assign(state.view, JSON.parse(data.set ?? "{}"));
  focusOn = data.goto ?? "";
  if (control.matches("a")) {
    event.preventDefault();
    const anchor = control.getAttribute("href").slice(1), trail = control.closest("#detail") ? state.view.trail ?? [] : [];
    const before = trail.includes(anchor) ? trail.slice(0, trail.indexOf(anchor)) : trail.slice(-LONGEST_TRAIL);
    Object.assign(state.view, { pane: "steps", trail: [...before, anchor] });
    focusOn = "detail";
  }
  if (!data.edit) return changed({ isStale: false });
  control.closest("#dropped section")?.remove();
  if (!$("dropped").querySelector("h3")) $("dropped").close();
  edit(JSON.parse(data.edit));
});

document.addEventListener("input", ({ target }) => {
  const control = target.matches(".unit") ? target.previousElementSibling : target, data = control.dataset;
  if (data.view) {
    state.view[data.view] = data.view === "calculation" ? Number(control.value) : control.value;
    Object.assign(state.view, JSON.parse(data.set ?? "{}"));
    changed({ isStale: false, pause: control.matches("input") ? PAUSE : 0 });
  } else if (data.edit) {
    const value = control.type === "checkbox" ? (control.checked ? "on" : "") : control.value;
    edit({ ...JSON.parse(data.edit), value, unit: $(`unit-${control.id}`)?.value ?? "" }, control);
  }
});

document.addEventListener("focusout", ({ target, relatedTarget }) => {
  const box = target.closest?.(".box");
  if (!box || box.contains(relatedTarget) || !document.hasFocus()) return;
  state.editing = "";
  if (body.dataset.state === "current") box.querySelectorAll("input").forEach(settle);
});

document.addEventListener("keydown", event => {
  const cell = event.target.closest?.(".cell"), isTyping = event.target.matches?.("input, textarea");
  const name = `${event.ctrlKey || event.metaKey ? "Ctrl+" : ""}${event.key}`;
  const onward = step => {
    const fields = [...$("form").querySelectorAll("[data-edit]:is(input, select, textarea):not([tabindex])")];
    fields[fields.indexOf(event.target) + step]?.focus();
  };
  const action = {
    "Ctrl+s": state.draft && commands.save,
    "Ctrl+z": !isTyping && state.draft && commands.undo,
    "Ctrl+y": !isTyping && commands.redo,
    "Ctrl+k": () => $("find")?.select(),
    F2: cell && (() => cell.querySelector(event.target.matches(".source") ? ".box > *" : ".source")?.focus()),
    F4: cell && (() => cell.querySelector(".help a")?.click()),
    Enter: event.target.matches?.("#form input[data-edit]:not([tabindex])") && (() => onward(event.shiftKey ? -1 : 1)),
  }[name];
  if (action) event.preventDefault(), action();
});

$("picker").addEventListener("change", () => {
  const files = [...$("picker").files], target = picking;
  $("picker").value = "";
  picking = {};
  if (files.length) attempt(() => take(files, target));
});

for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, event => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    body.classList.toggle("dragging", name === "dragover");
    const files = [...event.dataTransfer.files];
    if (name === "drop" && files.length) attempt(() => take(files, {}));
  });
}

wide.addEventListener("change", () => changed({ isStale: false }));
addEventListener("beforeunload", event => isUnsaved() && event.preventDefault());

// Starting. Unsaved work outlasts the server; otherwise a new one shows its own case.

Object.assign(state, JSON.parse(sessionStorage.getItem("state") ?? "{}"), { editing: "" });
if (state.draft && (state.run === body.dataset.run || isUnsaved() || !body.dataset.start)) changed();
else if (body.dataset.start) attempt(() => begin("start"));
else $("open").showModal();
