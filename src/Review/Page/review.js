// The review page. Text from a roster or a note only ever becomes a text node.

const token = new URLSearchParams(location.search).get("token");
const lang = document.documentElement.lang;
const words = document.body.dataset;
const $ = (id) => document.getElementById(id);

let queue = [];
let shown = null;
let busy = false;
const madeHere = []; // This tab's decisions, latest last, for undo.

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child !== null));
  return node;
}

async function ask(path, query, body) {
  const response = await fetch(`/api/${path}?${new URLSearchParams({ ...query, lang })}`, {
    method: body ? "POST" : "GET",
    headers: { "X-Review-Token": token, "Content-Type": "application/json" },
    body: body && JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(), { status: response.status, messages: answer.messages });
  return answer;
}

// One action at a time, so that a second key press cannot decide a case that has not been seen yet.
async function act(action) {
  if (busy) return;
  document.body.ariaBusy = busy = true;
  $("problem").replaceChildren();
  try {
    await action();
  } catch (error) {
    $("status").textContent = "";
    $("problem").replaceChildren(...(error.messages ?? [words.offline]).map((message) => element("p", {}, message)));
  } finally {
    document.body.ariaBusy = busy = false;
  }
}

const isSame = (one, other) => one.year === other?.year && one.household === other?.household;
const position = () => queue.findIndex((item) => isSame(item, shown));

async function loadQueue() {
  const answer = await ask("queue", Object.fromEntries(new FormData($("filters"))));
  queue = answer.cases;
  $("summary").textContent = answer.summary;
  for (const [name, choices] of Object.entries(answer.filters)) {
    const select = $("filters").elements[name];
    const missing = choices.filter(([value]) => ![...select.options].some((option) => option.value === value));
    select.append(...missing.map(([value, label]) => new Option(label, value)));
  }
  $("queue").replaceChildren(...queue.map((item) => element("li", {},
    element("button", { type: "button", onclick: () => act(() => open(item)) }, item.title, element("span", { className: "soft" }, item.detail)))));
}

async function open(item, takeFocus = true) {
  const before = shown;
  shown = item ? await ask("case", { year: item.year, household: item.household }) : null;
  $("case").hidden = !shown;
  $("empty").hidden = !!shown;
  $("undo").disabled = !shown?.canUndo && madeHere.length === 0;
  $("queue").querySelectorAll("button").forEach((button, i) => {
    button.ariaCurrent = i === position() ? "true" : null;
    if (button.ariaCurrent) button.scrollIntoView({ block: "nearest" });
  });
  if (shown && !isSame(shown, before)) $("note").value = "";
  if (shown) showCase();
  if (takeFocus) $(shown ? "title" : "empty").focus();
}

function showCase() {
  $("title").textContent = shown.title;
  $("state").textContent = shown.state;
  $("reasons").replaceChildren(...shown.reasons.map((reason) =>
    element("li", {}, element("strong", {}, `${reason.cause}. `), reason.detail, reason.fix && ` ${words.fix} ${reason.fix}`)));
  $("persons").replaceChildren(...shown.persons.map(personRow));
  $("readings").replaceChildren(
    ...(shown.decided ? [card(element("h3", {}, words.decided), shown.decided)] : []),
    ...shown.readings.map((reading, i) => card(element("p", {}, acceptButton(reading, i + 1), reading.evidence), reading)));
  $("past").hidden = shown.history.length === 0;
  $("history").replaceChildren(...shown.history.map((entry) => element("li", {}, entry.text, entry.note ? element("q", {}, entry.note) : null)));
}

function personRow(person) {
  const family = element("input", { value: person.family, inputMode: "numeric", ariaLabel: `${words.family} ${person.id}` });
  const role = Object.assign($("roles").content.firstChild.cloneNode(true), { value: person.role, ariaLabel: `${words.role} ${person.id}` });
  family.oninput = () => {
    if (family.value.trim() === "") role.value = "none";
    else if (role.value === "none") role.value = "child";
  };
  role.onchange = () => {
    if (role.value === "none") family.value = "";
  };
  const cells = [person.relationship, person.age, person.sex, person.status, family, role];
  return element("tr", {}, element("th", { scope: "row" }, person.id), ...cells.map((cell) => element("td", {}, cell)));
}

function acceptButton(reading, number) {
  const label = `${words.accept} ${number}`;
  const onclick = () => act(() => decide({ reading: number }));
  return element("button", { type: "button", ariaKeyShortcuts: number, ariaLabel: `${label}. ${reading.words} ${reading.effect}`, onclick }, label);
}

function card(heading, grouping) {
  return element("div", { className: "reading" }, heading, diagram(shown.persons, grouping),
    element("p", {}, grouping.words),
    element("p", { className: "soft" }, grouping.effect),
    grouping.supposes && element("p", { className: "soft" }, `${words.supposes} ${grouping.supposes}`));
}

// Sends a change. If someone else got there first, their version is shown and nothing is saved.
async function change(path, { year, household, revision, fingerprint }, fields) {
  try {
    return await ask(path, {}, { year, household, revision, fingerprint, reviewer: $("reviewer").value, ...fields });
  } catch (error) {
    if (error.status === 409) await open({ year, household });
    throw error;
  }
}

async function decide(choice) {
  const [decided, at] = [shown, position()];
  const { revision } = await change("decide", decided, { ...choice, note: $("note").value });
  madeHere.push({ ...decided, revision });
  $("status").textContent = `${words.saved} ${decided.title}`;
  await loadQueue();
  await open(queue[position() < 0 ? Math.max(at, 0) : position() + 1] ?? queue[0]);
}

// Takes back the decision of the case on show, or else this tab's latest.
async function undo() {
  const target = shown?.canUndo ? shown : madeHere.at(-1);
  if (!target) return;
  const own = madeHere.findLastIndex((made) => isSame(made, target));
  if (own >= 0) madeHere.splice(own, 1);
  await change("undo", target, {});
  $("status").textContent = `${words.undone} ${target.title}`;
  await loadQueue();
  await open(target);
}

const step = (by) => act(() => open(queue[position() + by] ?? shown ?? queue[0]));
const refresh = (takeFocus) => act(async () => {
  await loadQueue();
  await open(queue[0], takeFocus);
});

const keys = {
  j: () => step(1),
  k: () => step(-1),
  u: () => act(undo),
  n: () => $("note").focus(),
  h: () => $("persons").querySelector("input")?.focus(),
  f: () => $("filters").elements.state.focus(),
};

document.onkeydown = (event) => {
  if (event.key === "Escape") return $(shown ? "title" : "empty").focus();
  const typing = event.target.matches("input:not([type=checkbox]), select, textarea");
  if (typing || !$("keys").checked || event.ctrlKey || event.metaKey || event.altKey) return;
  const number = Number(event.key);
  const action = shown?.readings[number - 1] ? () => act(() => decide({ reading: number })) : keys[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  if (!event.repeat || "jk".includes(event.key)) action();
};

$("grouping").onsubmit = (event) => {
  event.preventDefault();
  const persons = [...$("persons").rows].map((row, i) =>
    ({ person: shown.persons[i].id, family: row.querySelector("input").value, role: row.querySelector("select").value }));
  act(() => decide({ persons }));
};
$("filters").onchange = () => refresh(false);
$("undo").onclick = () => act(undo);
for (const link of document.querySelectorAll("a.language")) {
  link.href = `?${new URLSearchParams({ token, lang: link.lang })}`;
}
refresh(true);
