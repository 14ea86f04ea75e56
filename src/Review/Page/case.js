// Draws one case. Text from a roster or a note only ever becomes a text node.

const words = document.body.dataset;
const $ = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child !== null));
  return node;
}

const soft = (tag, text) => (text ? element(tag, { className: "soft" }, text) : null);

// `accept` is called with the number of the reading that the reviewer chooses.
function drawCase(view, accept) {
  $("title").textContent = view.title;
  $("state").textContent = view.state;
  $("reasons").replaceChildren(...view.reasons.map(reasonItem));
  $("persons").replaceChildren(...view.persons.map(personRow));
  $("readings").replaceChildren(...cards(view, accept));
  $("past").hidden = view.history.length === 0;
  $("history").replaceChildren(...view.history.map(historyItem));
}

function reasonItem(reason) {
  const cause = element("strong", {}, `${reason.cause}. `);
  const fix = reason.fix ? ` ${words.fix} ${reason.fix}` : null;
  return element("li", {}, cause, reason.detail, fix);
}

function historyItem(entry) {
  const note = entry.note ? element("q", {}, entry.note) : null;
  return element("li", {}, entry.text, note);
}

function personRow(person) {
  const number = element("th", { scope: "row" }, person.id);
  const relationship = element("td", {}, person.relationship, soft("span", person.links));
  const others = [person.age, person.sex, person.status, ...groupingFields(person)];
  return element("tr", {}, number, relationship, ...others.map((content) => element("td", {}, content)));
}

// A person's family and role, which keep each other in step.
function groupingFields(person) {
  const family = element("input", { value: person.family, inputMode: "numeric" });
  family.ariaLabel = `${words.family} ${person.id}`;
  const role = $("roles").content.firstChild.cloneNode(true);
  role.value = person.role;
  role.ariaLabel = `${words.role} ${person.id}`;

  family.oninput = () => {
    if (family.value.trim() === "") role.value = "none";
    else if (role.value === "none") role.value = "child";
  };
  role.onchange = () => {
    if (role.value === "none") family.value = "";
  };
  return [family, role];
}

function groupingByHand(view) {
  return [...$("persons").rows].map((row, i) => ({
    person: view.persons[i].id,
    family: row.querySelector("input").value,
    role: row.querySelector("select").value,
  }));
}

function cards(view, accept) {
  const offered = view.readings.map((reading, i) => {
    const heading = element("p", {}, acceptButton(reading, i + 1, accept), reading.evidence);
    return card(heading, view.persons, reading);
  });
  if (!view.decided) return offered;
  const inForce = card(element("h3", {}, words.decided), view.persons, view.decided);
  return [inForce, ...offered];
}

function acceptButton(reading, number, accept) {
  const label = `${words.accept} ${number}`;
  const button = element("button", { type: "button", ariaKeyShortcuts: number }, label);
  button.ariaLabel = `${label}. ${reading.words} ${reading.effect}`;
  button.onclick = () => accept(number);
  return button;
}

function card(heading, persons, grouping) {
  const picture = diagram(persons, grouping);
  const inWords = element("p", {}, grouping.words);
  const effect = soft("p", grouping.effect);
  const supposes = grouping.supposes ? soft("p", `${words.supposes} ${grouping.supposes}`) : null;
  return element("div", { className: "reading" }, heading, picture, inWords, effect, supposes);
}

