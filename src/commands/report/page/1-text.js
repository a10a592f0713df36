// Numbers as text, and elements that only ever take the user's words as text. Totals are exact, as BigInt.
"use strict";

const MINUS = "\u2212";

/** @param {bigint} value */
function magnitude(value) {
  return value < 0n ? -value : value;
}

/** @param {bigint} left @param {bigint} right */
function compare(left, right) {
  return Number(left > right) - Number(left < right);
}

/**
 * The number units × 10^-decimals.
 * @param {bigint} units @param {number} decimals
 */
function decimalText(units, decimals) {
  const digits = magnitude(units).toString().padStart(decimals + 1, "0");
  const whole = digits.slice(0, digits.length - decimals).replace(/\B(?=(\d{3})+$)/g, ",");
  return (units < 0n ? MINUS : "") + whole + (decimals > 0 ? "." + digits.slice(-decimals) : "");
}

/**
 * With commas between the thousands.
 * @param {string} plain A decimal as `table` writes it, or nothing.
 */
function groupedText(plain) {
  return plain && decimalText(BigInt(plain.replace(".", "")), (plain.split(".")[1] || "").length);
}

/** @param {bigint} units @param {number} decimals */
function changeText(units, decimals) {
  return (units > 0n ? "+" : "") + decimalText(units, decimals);
}

/**
 * Empty where there is no change, or no base to take a share of.
 * @param {bigint} change @param {bigint} base
 */
function percentText(change, base) {
  if (change === 0n || base <= 0n) return "";
  const percent = 100 * Number(magnitude(change)) / Number(base);
  const size = percent >= 100 ? decimalText(BigInt(Math.round(percent)), 0) : roundedText(percent, 2);
  return `${change < 0n ? MINUS : "+"}${size}%`;
}

/** @param {number} value @param {number} digits */
function roundedText(value, digits) {
  return value.toLocaleString("en-US", {maximumSignificantDigits: digits});
}

/** @param {number} count @param {string} noun */
function counted(count, noun) {
  return `${decimalText(BigInt(count), 0)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} text */
function capitalised(text) {
  return text[0].toUpperCase() + text.slice(1);
}

/** @param {(string | false)[]} parts */
function sentences(parts) {
  return parts.filter(Boolean).join(" ");
}

/**
 * What a reader types, as a multiple of 10^-decimals, or null if it is no number.
 * @param {string} text @param {number} decimals @param {boolean} roundsUp
 */
function parseDecimal(text, decimals, roundsUp) {
  const parts = /^(-?)(\d+|\d{1,3}(?:,\d{3})+)(?:\.(\d*))?$/.exec(text.trim().replace(MINUS, "-"));
  if (!parts) return null;
  const fraction = (parts[3] || "").padEnd(decimals, "0");
  const isNegative = parts[1] === "-";
  const goesOutwards = /[1-9]/.test(fraction.slice(decimals)) && roundsUp !== isNegative;
  const size = BigInt(parts[2].replace(/,/g, "") + fraction.slice(0, decimals)) + (goesOutwards ? 1n : 0n);
  return isNegative ? -size : size;
}

/**
 * Round values between two bounds, with labels such as 48.5M.
 * @param {bigint} low @param {bigint} high @param {number} decimals @param {number} most
 */
function ticksBetween(low, high, decimals, most) {
  let zeros = 0;
  const isEnough = (/** @type {bigint} */ each) => (high - low) / each <= BigInt(most);
  while (!isEnough(5n * 10n ** BigInt(zeros))) zeros += 1;
  const power = 10n ** BigInt(zeros);
  const step = [power, 2n * power].find(isEnough) || 5n * power;
  const places = (magnitude(low) > magnitude(high) ? magnitude(low) : magnitude(high)).toString().length - decimals;
  const units = [{suffix: "T", zeros: 12}, {suffix: "B", zeros: 9}, {suffix: "M", zeros: 6}];
  const unit = units.find(each => places > each.zeros && zeros - decimals >= each.zeros - 3) || {suffix: "", zeros: 0};
  const dropped = Math.min(zeros, decimals + unit.zeros);
  const ticks = [];
  for (let value = low / step * step; value <= high; value += step) {
    const label = decimalText(value / 10n ** BigInt(dropped), decimals + unit.zeros - dropped) + unit.suffix;
    if (value >= low) ticks.push({value, label: value === 0n ? "0" : label});
  }
  return ticks;
}

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} Made
 * @param {Made} made @param {Attributes} attributes @param {(Node | string)[]} children
 */
function filled(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  for (const child of children) made.append(child);
  return made;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {(Node | string)[]} children
 */
function html(tag, attributes = {}, children = []) {
  return filled(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Attributes} attributes @param {(Node | string)[]} children */
function svg(tag, attributes = {}, children = []) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @typedef {{title: Node | string, isText?: boolean}} TableColumn */
/** @typedef {(Node | string)[]} TableRow */

/** @param {TableColumn[]} columns @param {TableRow[]} rows @param {TableRow[]} footer */
function tableOf(columns, rows, footer = []) {
  const look = (/** @type {number} */ column) => ({class: columns[column].isText ? "text" : "number"});
  const rowOf = (/** @type {TableRow} */ cells) =>
    html("tr", {}, cells.map((cell, column) => html("td", look(column), [cell])));
  return html("table", {}, [
    html("thead", {}, [html("tr", {}, columns.map(({title}, at) => html("th", {scope: "col", ...look(at)}, [title])))]),
    html("tbody", {}, rows.map(rowOf)),
    html("tfoot", {}, footer.map(rowOf)),
  ]);
}

const ROWS_AT_FIRST = 15;

/**
 * A table of the first items, with a button for more.
 * @template Item
 * @param {HTMLElement} holder @param {TableColumn[]} columns @param {Item[]} items
 * @param {(item: Item) => TableRow} cellsOf @param {TableRow[]} footer
 */
function fillTable(holder, columns, items, cellsOf, footer = []) {
  const rowsAtOnce = 200;
  let count = ROWS_AT_FIRST;
  const scroller = html("div", {class: "scroller"});
  const button = html("button", {type: "button"});
  const fill = () => {
    scroller.replaceChildren(tableOf(columns, items.slice(0, count).map(cellsOf), footer));
    button.textContent = count >= items.length ? `Show the first ${ROWS_AT_FIRST}` :
      `Show ${Math.min(items.length - count, rowsAtOnce)} more of ${counted(items.length, "row")}`;
  };
  button.addEventListener("click", () => {
    count = count >= items.length ? ROWS_AT_FIRST : count + rowsAtOnce;
    fill();
  });
  fill();
  holder.replaceChildren(scroller, ...items.length > ROWS_AT_FIRST ? [button] : []);
}

/**
 * Keeps the items that have each word of a search field in some cell.
 * @template Item
 * @param {string} id @param {Item[]} items @param {(item: Item) => string[]} cellsOf
 */
function searched(id, items, cellsOf) {
  const words = /** @type {HTMLInputElement} */ (byId(id)).value.toLowerCase().split(/\s+/).filter(Boolean);
  return words.length === 0 ? items : items.filter(item => {
    const text = cellsOf(item).join(" ").toLowerCase();
    // A search for week 1 should not find week 12.
    const parts = text.split(/[^\p{L}\p{N}.]+/u);
    return words.every(word => /^\d+$/.test(word) ? parts.includes(word) : text.includes(word));
  });
}
