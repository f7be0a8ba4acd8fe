"use strict";

const byId = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];

// ---- The code, read from the page. A word is an array of 0 and 1, bit 0 first. ----

const facts = byId("playground").dataset;
const buttons = all("#word .bit").reverse();
const columns = buttons.map((button) => BigInt(button.dataset.column));
// For each equation, the check bits that flip it and no other.
const solutions = facts.solutions.split(" ").map(BigInt);
const places = { d: [], c: [] };
buttons.forEach(({ dataset: { role } }, place) => (places[role[0]][role.slice(1)] = place));

const bitOf = (number, index) => Number((number >> BigInt(index)) & 1n);
const binary = (word) => word.slice().reverse().join("");
const syndromeOf = (word) =>
  word.reduce((sum, bit, place) => (bit ? sum ^ columns[place] : sum), BigInt(facts.odd));

function encode(data) {
  const word = columns.map(() => 0);
  places.d.forEach((place, index) => (word[place] = data[index]));
  const failing = syndromeOf(word);
  const checks = solutions.reduce((sum, own, row) => (bitOf(failing, row) ? sum ^ own : sum), 0n);
  places.c.forEach((place, index) => (word[place] = bitOf(checks, index)));
  return word;
}

// `blamed` is the bit that is corrected, or -1.
function decode(word) {
  const syndrome = syndromeOf(word);
  const blamed = facts.reading === "detect-only" ? -1 : columns.indexOf(syndrome);
  const status = syndrome === 0n ? "ok" : blamed >= 0 ? "corrected" : "uncorrectable";
  const data = places.d.map((place) => word[place] ^ (place === blamed));
  return { syndrome, blamed, status, data };
}

// ---- Words as people write them ----

// Gives the data and its radix, or the problem with it.
function parseData(text) {
  const plain = text.toLowerCase().replace(/[\s_]/g, "");
  const hex = /^(?:0x|\d*'h)([0-9a-f]+)$/.exec(plain);
  const bits = /^(?:0b|\d*'b)?([01]+)$/.exec(plain);
  if (!hex && !bits) return { problem: "Write the data in binary, like 0101, or hex, like 0x5." };
  const digits = BigInt(hex ? "0x" + hex[1] : "0b" + bits[1]).toString(2);
  const width = places.d.length;
  if (digits.length > width) {
    return { problem: `That needs ${digits.length} bits, and this code holds ${width}.` };
  }
  return { data: [...digits.padStart(width, "0")].reverse().map(Number), isHex: Boolean(hex) };
}

function formatData(data) {
  if (!state.isHex) return binary(data);
  const digits = BigInt("0b" + binary(data)).toString(16).toUpperCase();
  return "0x" + digits.padStart(Math.ceil(data.length / 4), "0");
}

// ---- What the page says ----

function reason({ syndrome, blamed, status }) {
  if (status === "ok") return "Every check holds.";
  if (facts.reading === "detect-only") return "A check fails. This code does not tell where.";
  const bit = buttons[blamed]?.title;
  const failures = solutions.filter((_, row) => bitOf(syndrome, row)).length;
  const hasOverall = facts.reading === "parity-and-position";
  if (hasOverall && !bitOf(syndrome, solutions.length - 1)) {
    return "Checks fail but the overall parity holds: a double error.";
  }
  if (facts.reading === "odd-column" && failures % 2 === 0) {
    return "One flip fails an odd number of checks, and here the number is even: a double error.";
  }
  if (!bit) return "No single flip gives this syndrome.";
  if (hasOverall && failures === 1) return `Only the overall parity fails, which leaves ${bit}.`;
  if (hasOverall) return `The overall parity fails, and the other checks spell ${bit}.`;
  if (facts.reading === "position") return `In binary, the syndrome spells ${bit}.`;
  return `The syndrome is the column of ${bit}.`;
}

// The decoder sees only the word, but the page knows what was flipped.
function truth(status, isMisled) {
  if (status === "uncorrectable") return "The data is left as read, and cannot be trusted:";
  if (!isMisled) return "The data out is the data that went in:";
  const mistake = status === "ok" ? "made another codeword" : "looked like one";
  return `But ${state.flips.size} flips ${mistake}, and the data out is wrong:`;
}

function vennStory(accused) {
  const flips = state.flips.size;
  const hasOverall = Boolean(byId("overall"));
  const label = buttons[accused]?.dataset.label;
  if (flips === 0) return "Each circle is a check on the bits inside it. Flip one bit, then two.";
  if (flips === 1 && !label) return "No circle fails, so the error is in the bit outside them.";
  if (flips === 1) return `Only ${label} lies in every failing circle and in no other.`;
  if (!label) return `These ${flips} flips cancel in every circle.`;
  if (!hasOverall || flips % 2 === 1) {
    return `The circles point to ${label}, so ${flips} flips are taken for that one.`;
  }
  const lead = state.flips.has(accused) ? `only to ${label}` : `to ${label}, which is innocent`;
  return `The circles point ${lead}. But the overall parity holds, so this is no single error.`;
}

// ---- Drawing ----

const state = { data: [], isHex: false, flips: new Set(), focused: buttons.length - 1 };

function drawBit(button, value, isBlamed) {
  const isFlipped = state.flips.has(Number(button.dataset.place));
  // A wide word has thousands of buttons, and most do not change.
  const look = `${value} ${isFlipped} ${isBlamed}`;
  if (button.look === look) return;
  button.look = look;
  button.textContent = value;
  button.classList.toggle("flipped", isFlipped);
  button.classList.toggle("blamed", isBlamed);
  button.setAttribute("aria-pressed", isFlipped);
  button.setAttribute("aria-label", `Flip ${button.title}, now ${value}`);
}

function drawCheck(element, fails) {
  element.classList.toggle("fails", fails);
  const label = element.querySelector(".state");
  if (label) label.textContent = fails ? "✗ fails" : "✓ holds";
}

const matrix = document.querySelector("#matrix svg");
const cellWidth = Number(matrix.dataset.cellWidth);
const leftOf = (place) => (buttons.length - 1 - place) * cellWidth;

function drawColumns(blamed) {
  const outline = (place, kind) => {
    const rect = document.createElementNS(matrix.namespaceURI, "rect");
    const height = matrix.getAttribute("height") - 2;
    const shape = { class: kind, x: leftOf(place), y: 1, width: cellWidth, height, rx: 5 };
    Object.entries(shape).forEach(([name, value]) => rect.setAttribute(name, value));
    return rect;
  };
  const outlines = [...state.flips].map((place) => outline(place, "flipped"));
  if (blamed >= 0 && !state.flips.has(blamed)) outlines.push(outline(blamed, "blamed"));
  byId("marked-columns").replaceChildren(...outlines);
}

// The diagram shows whom the three circles accuse, even when the overall parity overrules them.
function drawVenn(word, { syndrome, blamed }) {
  const circles = syndrome & 7n;
  const accused = circles ? columns.findIndex((column) => (column & 7n) === circles) : -1;
  for (const button of all("#venn .bit")) {
    const place = Number(button.dataset.place);
    drawBit(button, word[place], place === accused || place === blamed);
  }
  if (byId("overall")) drawCheck(byId("overall"), state.flips.size % 2 === 1);
  byId("venn-story").textContent = vennStory(accused);
}

function draw() {
  const word = encode(state.data).map((bit, place) => bit ^ state.flips.has(place));
  const decoded = decode(word);
  buttons.forEach((button, place) => drawBit(button, word[place], place === decoded.blamed));
  for (const check of all("[data-equation]")) {
    drawCheck(check, bitOf(decoded.syndrome, check.dataset.equation) === 1);
  }
  drawColumns(decoded.blamed);
  if (byId("venn")) drawVenn(word, decoded);

  const isTrusted = decoded.status !== "uncorrectable";
  const isMisled = isTrusted && binary(decoded.data) !== binary(state.data);
  byId("syndrome").textContent = decoded.syndrome.toString(2).padStart(solutions.length, "0");
  byId("verdict").className = isMisled ? "misled" : decoded.status;
  byId("status").textContent = decoded.status;
  byId("reason").textContent = reason(decoded);
  byId("data-out").textContent = formatData(decoded.data);
  byId("truth").textContent = truth(decoded.status, isMisled);
}

// ---- Input ----

function readData() {
  const { problem, ...parsed } = parseData(byId("data").value);
  byId("data").setAttribute("aria-invalid", Boolean(problem));
  byId("data-problem").textContent = problem ?? "";
  Object.assign(state, parsed);
  draw();
}

// The word is one stop for the Tab key, and the arrow keys move within it.
function select(place) {
  buttons[state.focused].tabIndex = -1;
  buttons[place].tabIndex = 0;
  state.focused = place;
}

function flip(place) {
  if (!state.flips.delete(place)) state.flips.add(place);
  select(place);
  matrix.parentElement.scrollLeft = leftOf(place) - matrix.parentElement.clientWidth / 2;
  draw();
}

function undoFlips() {
  state.flips.clear();
  draw();
}

function onBit(type, act) {
  byId("playground").addEventListener(type, ({ target }) => {
    if (target.dataset.place) act(Number(target.dataset.place));
  });
}

const pointAt = (place) => (byId("pointed-at").textContent = buttons[place].title);
onBit("click", flip);
onBit("mouseover", pointAt);
onBit("focusin", pointAt);

byId("word").addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "Escape") return undoFlips();
  const row = getComputedStyle(byId("word")).gridTemplateColumns.split(" ").length;
  const place = {
    ArrowLeft: state.focused + 1,
    ArrowRight: state.focused - 1,
    ArrowUp: state.focused + row,
    ArrowDown: state.focused - row,
    Home: buttons.length - 1,
    End: 0,
  }[event.key];
  if (!buttons[place]) return;
  event.preventDefault();
  select(place);
  buttons[place].focus();
});

byId("data").addEventListener("input", readData);
byId("undo").addEventListener("click", undoFlips);
byId("random").addEventListener("click", () => {
  byId("data").value = formatData(state.data.map(() => Math.round(Math.random())));
  readData();
});
byId("flip-by-number")?.addEventListener("submit", (event) => {
  event.preventDefault();
  flip(byId("place").valueAsNumber);
  buttons[state.focused].scrollIntoView({ block: "nearest", inline: "nearest" });
});

select(state.focused);
readData();
