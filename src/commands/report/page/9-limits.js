// How much of each limit the chosen plans take, and what more room would save.
"use strict";

/**
 * Its `sides` hold the total, the spare and the price under each chosen plan.
 * @typedef {{name: string, isLeast: boolean, bound: string, sides: string[][]}} LimitLine
 */

/** @param {LimitLine} line */
function limitCells({name, isLeast, bound, sides}) {
  const bars = sides.map(([total], side) => barOf(side, Number(total) / Number(bound) || 0));
  return [name, `at ${isLeast ? "least" : "most"} ${groupedText(bound)}`,
    html("div", {"class": "bars gauge", "aria-hidden": "true"}, isLeast ? [] : bars),
    ...sides.flatMap(([total, spare, price], side) => [groupedText(total),
      html("span", {class: Number(spare) < 0 ? "worse" : ""}, [groupedText(spare)]),
      ...state.chosen[side] === TODAY ? [] : [groupedText(price)]])];
}

function fillLimits() {
  const plans = state.chosen.map(heldPlan).flatMap(plan => plan ? [plan] : []);
  byId("limits-part").hidden = data.limits.length === 0 || plans.length < state.chosen.length;
  if (byId("limits-part").hidden) return;
  const lines = data.limits.map(([name, isLeast, bound], index) =>
    ({name, isLeast, bound, sides: plans.map(plan => plan.uses[index])}));
  // The last side that has prices leads the order.
  const lead = state.chosen[1] === undefined || state.chosen[1] === TODAY ? 0 : 1;
  const priceOf = (/** @type {LimitLine} */ line) => Number(line.sides[lead][2]);
  const spareOf = (/** @type {LimitLine} */ line) => Number(line.sides[lead][1]) / (Math.abs(Number(line.bound)) || 1);
  lines.sort((left, right) => priceOf(right) - priceOf(left) || spareOf(left) - spareOf(right));
  const reached = lines.filter(line => spareOf(line) <= 0).length;
  const room = reached === 0 ? "has room in each"
    : `has no room left in ${decimalText(BigInt(reached), 0)} of ${decimalText(BigInt(lines.length), 0)}`;
  byId("limits-heading").textContent = `Limits: ${planLabel(state.chosen[lead])} ${room}`;
  byId("limits-note").textContent = state.chosen[lead] === TODAY ? "" : "The price is what one more unit of room " +
    `would ${objectives[0].maximize ? "gain" : "save"} in ${objectives[0].name}, if amounts could be split freely` +
    `${objectives.length > 1 ? " and the other totals were held" : ""}. The highest comes first.`;
  const titles = state.chosen.flatMap((place, side) => [sideTitle(side), "spare", ...place === TODAY ? [] : ["price"]]);
  fillTable(byId("limits"), [{title: "limit", isText: true}, ...["bound", "", ...titles].map(title => ({title}))],
    searched("limit-search", lines, line => [line.name]), limitCells);
}

function showLimits() {
  byId("limit-search").hidden = data.limits.length <= ROWS_AT_FIRST;
  byId("limit-search").addEventListener("input", fillLimits);
  follow(["choice"], fillLimits);
}
