// Making elements. A string among the children becomes a text node, so users' text is never read as markup.

/** A character that would be invisible, or would turn the words around it, is spelled out as the terminal does. */
const visible = (text) =>
  text.replace(/[\0-\b\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (letter) => {
    const code = letter.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`;
  });

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== null && value !== undefined && value !== false) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter(Boolean).map((child) => (typeof child === "string" ? visible(child) : child)));
  return element;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const byId = (id) => document.getElementById(id);

/** Text in a right-to-left script must not reorder what stands around it. */
const isolated = (text) => html("bdi", {}, text);

const counted = (number, one, several = one + "s") => `${number.toLocaleString("en")} ${number === 1 ? one : several}`;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const mean = (numbers) => sum(numbers) / numbers.length;
const distinct = (items) => [...new Set(items)];

function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

/** Add the first `step` items to `parent`, and a button for more. */
function paged(parent, items, step, make) {
  const button = html("button", { type: "button", onclick: () => more(2 * step) });
  const line = html("p", {}, button);
  let shown = 0;
  function more(count) {
    line.before(...items.slice(shown, shown + count).map(make));
    shown = Math.min(items.length, shown + count);
    button.textContent = `Show more (${(items.length - shown).toLocaleString("en")} left)`;
    line.hidden = shown === items.length;
  }
  parent.append(line);
  more(step);
}
