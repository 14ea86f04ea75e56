// The review page: talks to the server, keeps the queue, and answers the keys.

const CONFLICT = 409;
const token = new URLSearchParams(location.search).get("token");
const lang = document.documentElement.lang;

let queue = [];
let shown = null;
let busy = false;
const madeHere = []; // This tab's decisions, latest last, for undo.

const isSame = (one, other) => one.year === other?.year && one.household === other?.household;
const position = () => queue.findIndex((item) => isSame(item, shown));

// The server

async function ask(path, query, body) {
  const parameters = new URLSearchParams({ ...query, lang });
  const response = await fetch(`/api/${path}?${parameters}`, {
    method: body ? "POST" : "GET",
    headers: { "X-Review-Token": token, "Content-Type": "application/json" },
    body: body && JSON.stringify(body),
  });
  const answer = await response.json();
  if (response.ok) return answer;
  throw Object.assign(new Error(), { status: response.status, messages: answer.messages });
}

// Sends a change. If someone else got there first, their version is shown and nothing is saved.
async function change(path, { year, household, revision, fingerprint }, fields) {
  const reviewer = $("reviewer").value;
  try {
    return await ask(path, {}, { year, household, revision, fingerprint, reviewer, ...fields });
  } catch (error) {
    if (error.status === CONFLICT) {
      await loadQueue();
      await open({ year, household });
    }
    throw error;
  }
}

// One action at a time, so that a second key press cannot decide a case that has not been seen yet.
async function act(action) {
  if (busy) return;
  setBusy(true);
  $("problem").replaceChildren();
  try {
    await action();
  } catch (error) {
    showProblem(error.messages ?? [words.offline]);
  } finally {
    setBusy(false);
  }
}

function setBusy(isBusy) {
  busy = isBusy;
  document.body.ariaBusy = isBusy;
}

function showProblem(messages) {
  $("status").textContent = "";
  $("problem").replaceChildren(...messages.map((message) => element("p", {}, message)));
}

// The queue

async function loadQueue() {
  const filters = Object.fromEntries(new FormData($("filters")));
  const answer = await ask("queue", filters);
  queue = answer.cases;
  $("summary").textContent = answer.summary;
  $("queue").replaceChildren(...queue.map(queueItem));
  showDoubt(answer.doubt);
  for (const [name, choices] of Object.entries(answer.filters)) addChoices($("filters").elements[name], choices);
}

function queueItem(item) {
  const button = element("button", { type: "button" }, item.title, soft("span", item.detail));
  button.onclick = () => act(() => open(item));
  return element("li", {}, button);
}

function addChoices(select, choices) {
  const known = [...select.options].map((option) => option.value);
  for (const [value, label] of choices) {
    if (!known.includes(value)) select.append(new Option(label, value));
  }
}

function showDoubt(doubt) {
  $("doubt-share").value = doubt.share;
  announce($("doubt-amount"), doubt.amount);
  announce($("verdict"), doubt.verdict);
}

// A screen reader would read the same words out again if they were set again.
function announce(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

function markInQueue() {
  const buttons = $("queue").querySelectorAll("button");
  for (const button of buttons) button.ariaCurrent = null;
  const current = buttons[position()];
  if (!current) return;
  current.ariaCurrent = "true";
  current.scrollIntoView({ block: "nearest" });
}

// What a reviewer does

async function open(item, takeFocus = true) {
  const before = shown;
  shown = item ? await ask("case", { year: item.year, household: item.household }) : null;
  $("case").hidden = !shown;
  $("empty").hidden = !!shown;
  $("undo").disabled = !shown?.canUndo && madeHere.length === 0;
  markInQueue();
  if (shown && !isSame(shown, before)) $("note").value = "";
  if (shown) drawCase(shown, accept);
  if (takeFocus) focusCase();
}

function focusCase() {
  $(shown ? "title" : "empty").focus();
}

function accept(number) {
  act(() => decide({ reading: number }));
}

async function decide(choice) {
  const decided = shown;
  const formerPosition = position();
  const { revision } = await change("decide", decided, { ...choice, note: $("note").value });
  madeHere.push({ ...decided, revision });
  $("status").textContent = `${words.saved} ${decided.title}`;
  await loadQueue();
  await open(nextCase(formerPosition));
}

// The case that took the decided one's place in the list, or the one after it if the filters still list it there.
function nextCase(formerPosition) {
  const place = Math.max(formerPosition, 0);
  const next = position() === place ? place + 1 : place;
  return queue[next] ?? queue[0];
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

function step(by) {
  const neighbour = queue[position() + by];
  act(() => open(neighbour ?? shown ?? queue[0]));
}

async function startAtTop(takeFocus) {
  await loadQueue();
  await open(queue[0], takeFocus);
}

// The keys and controls

const keys = {
  j: () => step(1),
  k: () => step(-1),
  u: () => act(undo),
  n: () => $("note").focus(),
  h: () => $("persons").querySelector("input")?.focus(),
  f: () => $("filters").elements.state.focus(),
};

function actionOf(key) {
  const number = Number(key);
  const isReading = shown?.readings[number - 1] !== undefined;
  return isReading ? () => accept(number) : keys[key.toLowerCase()];
}

function isSingleKey(event) {
  const isTyping = event.target.matches("input:not([type=checkbox]), select, textarea");
  const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
  return $("keys").checked && !isTyping && !hasModifier;
}

document.onkeydown = (event) => {
  if (event.key === "Escape") return focusCase();
  const action = isSingleKey(event) && actionOf(event.key);
  if (!action) return;
  event.preventDefault();

  // A key held down may move through the queue, but must not decide it.
  const mayRepeat = "jk".includes(event.key);
  if (mayRepeat || !event.repeat) action();
};

$("grouping").onsubmit = (event) => {
  event.preventDefault();
  act(() => decide({ persons: groupingByHand(shown) }));
};
$("filters").onchange = () => act(() => startAtTop(false));
$("undo").onclick = () => act(undo);
for (const link of document.querySelectorAll("a.language")) {
  link.href = `?${new URLSearchParams({ token, lang: link.lang })}`;
}
act(() => startAtTop(true));
