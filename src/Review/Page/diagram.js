// Draws a grouping as a pedigree: squares are men, circles women, and each census family has a frame.

const STEP = 50;
const PARENTS_Y = 22;
const CHILDREN_Y = 84;
const HEIGHT = 122;
const RADIUS = 13;
const WIDEST = 700;

function shape(parent, tag, attributes, text) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  if (text !== undefined) node.textContent = text;
  parent.append(node);
  return node;
}

function drawPerson(group, person, x, y, kind) {
  if (person.shape === "female") shape(group, "circle", { class: kind, cx: x, cy: y, r: RADIUS });
  else if (person.shape === "male") shape(group, "rect", { class: kind, x: x - RADIUS, y: y - RADIUS, width: 2 * RADIUS, height: 2 * RADIUS });
  else shape(group, "path", { class: kind, d: `M${x - RADIUS},${y} ${x},${y - RADIUS} ${x + RADIUS},${y} ${x},${y + RADIUS}z` });
  shape(group, "text", { x, y: y + 4, "font-weight": 700 }, person.id);
  shape(group, "text", { x, y: y + 27 }, person.age);
}

// Each drawing function returns the width that it took.
function drawFamily(group, members) {
  const children = members.filter((member) => member.role === "child");
  const parents = members.filter((member) => member.role !== "child");
  const width = STEP * Math.max(parents.length, children.length) + 8;
  const xOf = (row, i) => width / 2 + STEP * (i - (row.length - 1) / 2);
  shape(group, "rect", { class: "family", x: 1, y: 1, width: width - 2, height: HEIGHT - 2, rx: 6 });

  const top = parents.length > 1 ? PARENTS_Y : PARENTS_Y + 31;
  const couple = `M${xOf(parents, 0)},${PARENTS_Y}H${xOf(parents, parents.length - 1)}`;
  const descent = children.map((_, i) => `M${width / 2},${top}V${CHILDREN_Y - 22}H${xOf(children, i)}V${CHILDREN_Y}`);
  shape(group, "path", { class: "link", d: couple + descent.join("") });
  parents.forEach((person, i) => drawPerson(group, person, xOf(parents, i), PARENTS_Y, "person"));
  children.forEach((person, i) => drawPerson(group, person, xOf(children, i), CHILDREN_Y, "person"));
  return width;
}

function drawOutsider(group, person) {
  drawPerson(group, person, STEP / 2, (PARENTS_Y + CHILDREN_Y) / 2, "person outside");
  return STEP;
}

function diagram(persons, grouping) {
  const svg = shape(document.createDocumentFragment(), "svg", { role: "img", "aria-label": grouping.words });
  const members = persons.map((person, i) => ({ ...person, ...grouping.placements[i] }));
  const families = [...new Set(members.map((member) => member.family))].filter((family) => family > 0);
  const parts = [
    ...families.map((family) => (group) => drawFamily(group, members.filter((member) => member.family === family))),
    ...members.filter((member) => member.family === 0).map((member) => (group) => drawOutsider(group, member)),
  ];

  let [x, y, width] = [0, 0, 0];
  for (const draw of parts) {
    if (x > WIDEST) [x, y] = [0, y + HEIGHT + 8];
    x += draw(shape(svg, "g", { transform: `translate(${x},${y})` })) + 8;
    width = Math.max(width, x);
  }
  svg.setAttribute("viewBox", `0 0 ${width} ${y + HEIGHT}`);
  svg.setAttribute("width", width);
  return svg;
}

