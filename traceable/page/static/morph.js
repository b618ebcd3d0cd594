// Brings an element in line with new HTML, and leaves alone the field in which the user is typing.

let typedIn = null;

export function morph(element, html, field = null) {
  typedIn = field?.closest(".box") ?? field;
  const template = document.createElement("template");
  template.innerHTML = html;
  children(element, template.content);
}

// What the server last said of a field, once the user has left it.
export function settle(field) {
  if (field.matches("select")) field.value = field.querySelector("[selected]")?.value ?? field.options[0].value;
  else if (field.type === "checkbox") field.checked = field.defaultChecked;
  else if (field.value !== field.defaultValue) field.value = field.defaultValue;
}

function children(old, fresh) {
  const ids = new Set([...fresh.children].map(each => each.id));
  for (const each of [...old.children]) if (each.id && !ids.has(each.id)) each.remove();
  let next = old.firstChild;
  for (const node of [...fresh.childNodes]) {
    let kept = next;
    if (node.id) while (kept && kept.id !== node.id) kept = kept.nextSibling;
    if (kept?.nodeName !== node.nodeName || (kept.id || "") !== (node.id || "")) {
      old.insertBefore(node, next);
      continue;
    }
    while (next !== kept) next = drop(next);
    next = kept.nextSibling;
    update(kept, node);
  }
  while (next) next = drop(next);
}

function drop(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

function update(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) return void (old.nodeValue = fresh.nodeValue);
  if (old.matches("svg, math")) return void (old.isEqualNode(fresh) || old.replaceWith(fresh));
  const isField = old.matches("input, select, textarea");
  const isInUse = isField && typedIn?.contains(old) && typedIn.contains(document.activeElement);
  const typed = isInUse && old.value;
  const mayChange = name => name !== "open" && !(isInUse && name === "data-edit");
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name) && mayChange(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value && mayChange(name)) old.setAttribute(name, value);
  children(old, fresh);
  if (isInUse && old.matches("input:not([type=checkbox]), textarea")) old.value === typed || (old.value = typed);
  else if (isField) settle(old);
}
