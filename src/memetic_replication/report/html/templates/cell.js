// Fills the dialog for a table cell. Errors and evaluations arrive as log10, and all text is set as text.
const views = JSON.parse(document.getElementById("views").textContent);
const dialog = document.querySelector("dialog");
const part = (id) => document.getElementById(id);
const LEFT = 60, RIGHT = 450;

function html(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function draw(parent, tag, attributes, text = "") {
  const shape = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  shape.textContent = text;
  parent.append(shape);
}

// Without a floor, the values are as they are, and the axis is linear.
function axis(values, from, to, floor) {
  const spread = Math.max(...values) - Math.min(...values);
  const margin = floor === null ? spread / 25 || Math.abs(values[0]) / 1e3 || 1 : Math.max(0.02, spread / 25);
  const low = Math.min(...values) - margin, high = Math.max(...values) + margin;
  const place = (value) => from + ((value - low) / (high - low)) * (to - from);
  if (floor === null) {
    place.ticks = [0.2, 0.5, 0.8].map((share) => low + share * (high - low)).map((at) => [place(at), +at.toPrecision(6)]);
    return place;
  }
  const whole = high - low > 2, step = whole ? Math.ceil((high - low) / 5) : (high - low) / 4;
  place.ticks = [];
  for (let tick = whole ? Math.ceil(low) : low + step / 2; tick <= high; tick += step) {
    if (tick >= floor) {
      const label = whole ? `1e${tick}` : (10 ** tick).toExponential(2);
      place.ticks.push([place(tick), tick === floor ? `≤${label}` : label]);
    }
  }
  if (high - floor < 0.05) place.ticks = [[place(floor), `≤${(10 ** floor).toExponential(0)}`]];
  return place;
}

function drawBottomAxis(svg, x, y, title) {
  draw(svg, "path", { d: `M${LEFT} ${y}H${RIGHT}`, class: "axis" });
  for (const [at, label] of x.ticks) {
    draw(svg, "path", { d: `M${at} ${y}v4`, class: "axis" });
    draw(svg, "text", { x: at, y: y + 16, "text-anchor": "middle" }, label);
  }
  draw(svg, "text", { x: (LEFT + RIGHT) / 2, y: y + 32, "text-anchor": "middle" }, title);
}

function drawSpread(svg, entry, cell) {
  const marked = [entry.published, entry.ours].filter((error) => error !== undefined);
  const x = axis([...entry.errors, ...marked], LEFT, RIGHT, cell.floor);
  drawBottomAxis(svg, x, 86, cell.floor === null ? "value" : "error");
  entry.errors.forEach((error, run) => {
    const fill = run < entry.runs ? cell.colour : "none";
    draw(svg, "circle", { cx: x(error), cy: 40 + ((run * 0.618) % 1) * 38, r: 3, fill, stroke: cell.colour, opacity: 0.6 });
  });
  for (const [name, label, top] of [["published", "printed", 11], ["ours", "ours", 25]]) {
    if (!(name in entry)) continue;
    draw(svg, "path", { d: `M${x(entry[name])} ${top + 3}V86`, class: name });
    draw(svg, "text", { x: x(entry[name]), y: top, "text-anchor": "middle" }, label);
  }
}

function drawCurve(svg, entry, { curve, colour, unit, floor }) {
  const x = axis(curve.x, LEFT, RIGHT, -1), y = axis([...curve.low, ...curve.high, entry.published ?? curve.y[0]], 172, 6, floor);
  const points = (values) => values.map((value, k) => `${x(curve.x[k])},${y(value)}`);
  drawBottomAxis(svg, x, 172, unit);
  draw(svg, "path", { d: `M${LEFT} 6V172`, class: "axis" });
  for (const [at, label] of y.ticks) draw(svg, "text", { x: LEFT - 5, y: at + 4, "text-anchor": "end" }, label);
  draw(svg, "polygon", { points: [...points(curve.low), ...points(curve.high).reverse()], fill: colour, opacity: 0.2 });
  draw(svg, "polyline", { points: points(curve.y), fill: "none", stroke: colour, "stroke-width": 1.6 });
  if ("published" in entry) draw(svg, "circle", { cx: x(entry.at), cy: y(entry.published), r: 4, class: "published" });
}

function show(identifier, reading) {
  const { title, note, causes, faults, ...readings } = views.entries[identifier];
  const entry = readings[reading] ?? readings["as-written"];
  const cell = views.cells[entry.cell];
  part("cell-title").textContent = title;
  dialog.querySelector("dl").replaceChildren(...entry.facts.flatMap(([name, fact]) => [html("dt", name), html("dd", fact)]));
  for (const [href, text] of Object.entries(causes)) {
    const cause = html("dd", "");
    cause.append(Object.assign(html("a", text), { href }));
    dialog.querySelector("dl").append(html("dt", "Explained by"), cause);
  }
  part("cell-faults").replaceChildren(...faults.map((text) => Object.assign(html("p", text), { className: "warning" })));
  part("cell-note").textContent = note;
  part("cell-command").textContent = entry.command;
  part("cell-cost").textContent = `Its runs take ${entry.cost} of CPU time.`;
  part("cell-runs").hidden = !cell;
  if (cell) {
    for (const [id, drawer] of [["spread", drawSpread], ["curve", drawCurve]]) {
      part(id).replaceChildren();
      drawer(part(id), entry, cell);
    }
    const further = entry.errors.length > entry.runs;
    part("cell-dots").textContent = further ? `The ${entry.runs} filled ones give our value. The others only sharpen its range.` : "";
    part("cell-origin").textContent = origins[entry.cell];
    const assumptions = cell.assumptions.length ? cell.assumptions : ["No parameter is assumed."];
    part("cell-assumptions").replaceChildren(...assumptions.map((text) => html("li", text)));
  }
  dialog.showModal();
  dialog.scrollTop = 0;
}

// A click on the backdrop has the dialog itself as its target, at a point outside its box.
dialog.addEventListener("click", ({ target, clientX, clientY }) => {
  const box = dialog.getBoundingClientRect();
  const isInside = box.left <= clientX && clientX <= box.right && box.top <= clientY && clientY <= box.bottom;
  if ((target === dialog && !isInside) || target.closest("a")) dialog.close();
});

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-entry]");
  if (button) show(button.dataset.entry, button.dataset.reading);
});
