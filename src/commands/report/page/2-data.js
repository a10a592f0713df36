// The front as report.cpp writes it, and what the reader has chosen. A *place* is an index among the points
// that the page draws, and a *side* is 0 for plan A and 1 for plan B. Today's plan has the last place.
"use strict";

/** @typedef {number | string} Whole A string where a double would round it. */
/**
 * Its `offsets` are a packed column of the points' distances from `low`.
 * @typedef {{name: string, maximize: boolean, decimals: number, low: Whole, high: Whole, offsets: string}}
 *   GivenObjective
 */
/**
 * @typedef {object} Data
 * @property {number} size The number of the result's points.
 * @property {number} drawn
 * @property {boolean} complete
 * @property {string[]} asked
 * @property {string[]} proven
 * @property {number} amountDecimals
 * @property {{finer: number, totals: Whole[], faults: string[]} | null} today Its amounts and its exact totals have
 *   `finer` more decimals than those of a plan.
 * @property {number[]} best A place for each objective.
 * @property {number} balanced
 * @property {string[]} kindNames
 * @property {string} kinds A packed column.
 * @property {string} numbers A packed column: each point's number in the result.
 * @property {GivenObjective[]} objectives
 * @property {{name: string, numeric: boolean}[]} columns
 * @property {[number, string, string, string[], Whole[], Whole[], number][]} rows For each row that a held plan uses:
 *   its number, its ends, its cells, the costs of a unit forth and of one back, and what a unit brings to the demands.
 * @property {[string, boolean, string][]} limits The name of each, whether it is one from below, and its bound.
 * @property {{place: number, exact: boolean, prices: string[], uses: string[][], change: Whole[]}[]} held The plans
 *   with flows. `uses` has each limit's total, spare and price. `change` has indices of rows and their amounts in
 *   turns, as differences from the plan before.
 */

/** @type {Data} */
const data = JSON.parse(byId("data").textContent || "");

const TODAY = data.today ? data.drawn - 1 : -1;
const DRAWN_PLANS = data.drawn - Number(TODAY >= 0);
/** Amounts and their costs are summed with the decimals of today's plan. */
const FINER = data.today ? data.today.finer : 0;
const FINE = 10n ** BigInt(FINER);

/** One number for each place, in base 64, all with one number of digits. */
class PackedColumn {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.width = text.length / data.drawn;
    this.digits = new Uint8Array(128);
    [..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"].forEach((letter, digit) => {
      this.digits[letter.charCodeAt(0)] = digit;
    });
  }

  /**
   * Exact up to 2^53.
   * @param {number} place
   */
  near(place) {
    let value = 0;
    for (let at = place * this.width; at < (place + 1) * this.width; at++) {
      value = 64 * value + this.digits[this.text.charCodeAt(at)];
    }
    return value;
  }

  /** @param {number} place */
  exact(place) {
    let value = 0n;
    for (let at = place * this.width; at < (place + 1) * this.width; at++) {
      value = 64n * value + BigInt(this.digits[this.text.charCodeAt(at)]);
    }
    return value;
  }
}

class Objective {
  /** @param {GivenObjective} given */
  constructor(given) {
    this.name = given.name;
    this.maximize = given.maximize;
    this.decimals = given.decimals;
    this.low = BigInt(given.low);
    this.high = BigInt(given.high);
    /** The range that the reader has set. */
    this.range = [this.low, this.high];
    this.offsets = new PackedColumn(given.offsets);
    const span = Number(this.high - this.low);
    /** Where each point lies, from 0 to 1. */
    this.shares = new Float64Array(data.drawn).map((_, place) => span ? this.offsets.near(place) / span : 0.5);
  }

  get title() {
    return this.name + (this.maximize ? " (maximised)" : "");
  }

  /** @param {number} place */
  at(place) {
    return this.low + this.offsets.exact(place);
  }

  /** @param {bigint} value */
  text(value) {
    return decimalText(value, this.decimals);
  }

  /** @param {bigint} value */
  shareOf(value) {
    return this.high > this.low ? Number(value - this.low) / Number(this.high - this.low) : 0.5;
  }

  /** @param {number} most */
  ticks(most) {
    return ticksBetween(this.low, this.high, this.decimals, most);
  }

  /**
   * Clears the marks of the points outside the range. Doubles decide only where they are far from its ends.
   * @param {Uint8Array} inside
   */
  filter(inside) {
    const [from, to] = this.range;
    if (from === this.low && to === this.high) return;
    const doubt = 1e-12;
    const [least, most] = [this.shareOf(from), this.shareOf(to)];
    this.shares.forEach((share, place) => {
      if (share > least + doubt && share < most - doubt) return;
      const isFar = share < least - doubt || share > most + doubt;
      if (isFar || this.at(place) < from || this.at(place) > to) inside[place] = 0;
    });
  }
}

const objectives = data.objectives.map(given => new Objective(given));
const numbers = new PackedColumn(data.numbers);
const kinds = new PackedColumn(data.kinds);
const heldIndices = new Map(data.held.map((plan, index) => [plan.place, index]));

/**
 * The names of the plans that have any, by place.
 * @type {Map<number, string>}
 */
const planNames = new Map();
if (data.today) planNames.set(TODAY, "today");
(data.size > 1 ? [...data.best, data.balanced] : []).forEach((place, k) => {
  const objective = objectives[k];
  const name = objective ? `${objective.maximize ? "most" : "least"} ${objective.name}` : "balanced";
  planNames.set(place, planNames.has(place) ? `${planNames.get(place)}, ${name}` : name);
});
// The only plan of a result need not be the best in any objective.
if (data.size === 1) planNames.set(0, "proposed");

/** @param {number} place */
function planLabel(place) {
  return place === TODAY ? "today" : `plan ${numbers.near(place)}`;
}

/** @param {number} place */
function planTitle(place) {
  return planLabel(place) + (planNames.has(place) && place !== TODAY ? ` (${planNames.get(place)})` : "");
}

/** @param {number} place */
function heldPlan(place) {
  const index = heldIndices.get(place);
  return index === undefined ? null : data.held[index];
}

/**
 * For each of `data.rows`.
 * @param {number} place The place of a held plan.
 */
function amountsOf(place) {
  const amounts = data.rows.map(() => 0n);
  for (const {change} of data.held.filter(plan => plan.place <= place)) {
    for (let at = 0; at < change.length; at += 2) amounts[Number(change[at])] += BigInt(change[at + 1]);
  }
  return place === TODAY ? amounts : amounts.map(amount => amount * FINE);
}

const SIDES = ["A", "B"];

const state = {
  /** The places of plan A, and of plan B if there is one. */
  chosen: data.today ? [TODAY, data.balanced] : [data.balanced],
  /** @type {number | null} */
  hovered: null,
  /** Marks the points within all ranges. */
  inside: new Uint8Array(data.drawn).fill(1),
};

/** @typedef {"ranges" | "choice" | "hover"} Change */
const changes = new EventTarget();

/**
 * Runs `update` now, and after each of these changes.
 * @param {Change[]} names @param {() => void} update
 */
function follow(names, update) {
  for (const name of names) changes.addEventListener(name, update);
  update();
}

/** @param {Change} name */
function announce(name) {
  changes.dispatchEvent(new Event(name));
}

/** @param {number} side @param {number} place */
function choose(side, place) {
  state.chosen[side] = place;
  announce("choice");
}

function applyRanges() {
  state.inside.fill(1);
  for (const objective of objectives) objective.filter(state.inside);
  if (data.today) state.inside[TODAY] = 1;
  announce("ranges");
}

/** @param {number} side */
function badge(side) {
  return html("span", {class: `badge side-${side}`}, [SIDES[side]]);
}

/** @param {number} side */
function sideTitle(side) {
  return html("span", {}, [badge(side), ` ${planLabel(state.chosen[side])}`]);
}

/** @param {number} side @param {number} share */
function barOf(side, share) {
  const bar = html("span", {class: `bar side-${side}`});
  bar.style.width = `${100 * Math.min(Math.max(share, 0), 1)}%`;
  return bar;
}
