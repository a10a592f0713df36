// The chosen plan with its totals, prices and flows, or what changes from plan A to plan B.
"use strict";

const ROWS_AT_FIRST = 15;

/**
 * Its `sides` hold the lots and the costs under each chosen plan.
 * @typedef {{cells: string[], sides: {lots: bigint, costs: bigint[]}[]}} Line
 */

/** @param {number} side */
function sideTitle(side) {
  return html("span", {}, [badge(side), ` plan ${numbers.near(state.chosen[side])}`]);
}

/** @param {number} place @param {number} k */
function priceText(place, k) {
  const plan = heldPlan(place);
  if (!plan || k === 0 || plan.prices.length === 0) return "";
  const price = plan.prices[k - 1];
  // An extreme plan has a short price, and may need all of its digits.
  const isShort = Number(price.toPrecision(12)) === price;
  return plan.exact ? roundedText(price, isShort ? 12 : 6) : `about ${roundedText(price, 2)}`;
}

/** What the move from A to B pays in the first objective for each unit that it gains in another. */
function exchangeText() {
  const moves = objectives.map(objective => {
    const change = objective.at(state.chosen[1]) - objective.at(state.chosen[0]);
    return {name: objective.name, loss: Number(objective.maximize ? -change : change) / 10 ** objective.decimals};
  });
  if (moves.length !== 2 || moves[0].loss * moves[1].loss >= 0) return "";
  return `Between the two, a unit of ${moves[1].name} is traded for ` +
    `${roundedText(-moves[0].loss / moves[1].loss, 4)} of ${moves[0].name}.`;
}

function fillTotals() {
  const {chosen} = state;
  const isPair = chosen.length === 2;
  const priced = objectives.length > 1 ? chosen : [];
  const columns = [{title: "total", isText: true}, ...chosen.map((_, side) => ({title: sideTitle(side)})),
    ...isPair ? [{title: "change"}, {title: "in percent"}] : [],
    ...priced.map((_, side) => ({title: `price in ${objectives[0].name}` + (isPair ? ` at ${SIDES[side]}` : "")}))];
  byId("totals").replaceChildren(tableOf(columns, objectives.map((objective, k) => {
    const values = chosen.map(place => objective.at(place));
    const change = values[values.length - 1] - values[0];
    return [objective.title, ...values.map(value => objective.text(value)),
      ...isPair ? [changeText(change, objective.decimals), percentText(change, values[0])] : [],
      ...priced.map(place => priceText(place, k))];
  })));
  const plans = priced.map(heldPlan).filter(plan => plan && plan.prices.length > 0);
  byId("price-note").textContent = sentences([
    plans.some(plan => plan && plan.exact) &&
      `A plan is the best of all if a unit of each objective is worth its price in ${objectives[0].name}. ` +
      "Prices nearby may choose the same plan.",
    plans.some(plan => plan && !plan.exact) && "A price with “about” is an estimate, from the trade-off near the plan.",
    isPair && exchangeText(),
  ]);
}

/**
 * A line for each row that a chosen plan uses.
 * @returns {(Line & {row: Data["rows"][number]})[]}
 */
function usedLines() {
  const flows = state.chosen.map(lotsOf);
  return data.rows.flatMap((row, index) => {
    const [, , , cells, forth, back] = row;
    if (flows.every(flow => flow[index] === 0n)) return [];
    const sides = flows.map(flow => flow[index]).map(lots =>
      ({lots, costs: (lots < 0n ? back : forth).map(cost => BigInt(cost) * magnitude(lots))}));
    return [{row, cells, sides}];
  });
}

/**
 * Amounts count whichever way they go.
 * @param {string} label @param {Line[]} lines @returns {Line}
 */
function sumOf(label, lines) {
  return {cells: [label], sides: state.chosen.map((_, side) => ({
    lots: lines.reduce((sum, line) => sum + magnitude(line.sides[side].lots), 0n),
    costs: objectives.map((__, k) => lines.reduce((sum, line) => sum + line.sides[side].costs[k], 0n)),
  }))};
}

/**
 * Of one plan its own, and of two the change.
 * @param {Line} line
 */
function figuresOf({sides}) {
  if (sides.length === 1) return sides[0];
  return {lots: sides[1].lots - sides[0].lots, costs: sides[1].costs.map((cost, k) => cost - sides[0].costs[k])};
}

/** @param {bigint[]} costs */
function costCells(costs) {
  return costs.map((cost, k) => (state.chosen.length === 2 ? changeText : decimalText)(cost, objectives[k].decimals));
}

/** @param {Line} line @param {number} largest The lots that fill a bar. */
function lineCells(line, largest) {
  const figures = figuresOf(line);
  const unit = BigInt(data.lotUnits);
  const bars = line.sides.map(({lots}, side) => {
    const bar = html("span", {class: `bar side-${side}`});
    bar.style.width = `${100 * Number(magnitude(lots)) / largest}%`;
    return bar;
  });
  return [...line.cells, html("div", {"class": "bars", "aria-hidden": "true"}, bars),
    ...line.sides.map(({lots}) => decimalText(lots * unit, data.lotDecimals)),
    ...line.sides.length === 2 ? [changeText(figures.lots * unit, data.lotDecimals)] : [], ...costCells(figures.costs)];
}

/**
 * The totals of the plans, after what the rows leave of them to the nodes.
 * @param {Line[]} lines @param {number} gap
 */
function footerOf(lines, gap) {
  const totals = state.chosen.map(place => objectives.map(objective => objective.at(place)));
  const rest = sumOf("", lines).sides.map(({costs}, side) => costs.map((cost, k) => totals[side][k] - cost));
  const row = (/** @type {string} */ title, /** @type {bigint[][]} */ sides) =>
    [title, ...new Array(gap).fill(""),
      ...costCells(figuresOf({cells: [], sides: sides.map(costs => ({lots: 0n, costs}))}).costs)];
  return [...rest.flat().some(cost => cost !== 0n) ? [row("at nodes", rest)] : [], row("in all", totals)];
}

/**
 * The largest amount or change comes first, and among equal ones that of the first objective.
 * @param {HTMLElement} holder @param {TableColumn[]} labels @param {Line[]} lines @param {boolean} hasFooter
 */
function fillLines(holder, labels, lines, hasFooter) {
  const isPair = state.chosen.length === 2;
  const amounts = isPair ? ["", sideTitle(0), sideTitle(1), "change"] : ["", "amount"];
  const parts = objectives.map(({name}) => isPair ? `change in ${name}` : name);
  const columns = [...labels, ...[...amounts, ...parts].map(title => ({title}))];
  const sorted = lines.map(line => ({line, ...figuresOf(line)}))
    .sort((left, right) => compare(magnitude(right.lots), magnitude(left.lots)) ||
      compare(magnitude(right.costs[0]), magnitude(left.costs[0])))
    .map(({line}) => line);
  const largest = lines.flatMap(line => line.sides)
    .reduce((most, {lots}) => Math.max(most, Number(magnitude(lots))), 1);
  const footer = hasFooter ? footerOf(lines, amounts.length) : [];
  const tableUpTo = (/** @type {number} */ count) =>
    tableOf(columns, sorted.slice(0, count).map(line => lineCells(line, largest)), footer);
  holder.replaceChildren(tableUpTo(ROWS_AT_FIRST));
  if (lines.length <= ROWS_AT_FIRST) return;
  const button = html("button", {type: "button"}, [`Show all ${counted(lines.length, "row")}`]);
  let showsAll = false;
  button.addEventListener("click", () => {
    showsAll = !showsAll;
    holder.replaceChild(tableUpTo(showsAll ? lines.length : ROWS_AT_FIRST), holder.children[0]);
    button.textContent = showsAll ? `Show the first ${ROWS_AT_FIRST}` : `Show all ${counted(lines.length, "row")}`;
  });
  holder.append(button);
}

/** The columns of text, other than those that name the ends. */
const labelColumns = data.columns.map((_, column) => column).filter(column => !data.columns[column].numeric &&
  [1, 2].every(end => data.rows.some(row => row[3][column] !== row[end])));

/** The first with a few labels, such as a mode of transport. */
function firstLabelColumn() {
  const hasFew = (/** @type {number} */ column) => new Set(data.rows.map(row => row[3][column])).size <= ROWS_AT_FIRST;
  const tails = data.columns.findIndex((_, column) => data.rows.every(row => row[3][column] === row[1]));
  return [...labelColumns.filter(hasFew), Math.max(tails, 0)][0];
}

/** @param {Line[]} lines */
function fillLabels(lines) {
  const column = /** @type {HTMLSelectElement} */ (byId("label")).selectedIndex;
  /** @type {Map<string, Line[]>} */
  const groups = new Map(lines.map(line => [line.cells[column], []]));
  for (const line of lines) (groups.get(line.cells[column]) || []).push(line);
  fillLines(byId("labels"), [{title: data.columns[column].name, isText: true}],
    [...groups].map(([label, members]) => sumOf(label || "(empty)", members)), true);
}

function fillFlows() {
  const lacking = state.chosen.filter(place => !heldIndices.has(place)).map(place => numbers.near(place));
  byId("flows").hidden = lacking.length > 0;
  byId("no-flows").hidden = lacking.length === 0;
  if (lacking.length > 0) {
    byId("no-flows").textContent = `This page holds no flows for plan ${lacking.join(" and plan ")}. Choose one that ` +
      `the list marks, or get them from flowfront table with --points ${lacking.join(",")}.`;
    return;
  }
  const lines = usedLines();
  fillLabels(lines);
  const isPair = state.chosen.length === 2;
  const shown = lines.filter(line => figuresOf(line).lots !== 0n).map(({row: [number, from, to, cells], sides}) =>
    ({cells: [String(number), from, to, ...labelColumns.map(column => shortened(cells[column], 450))], sides}));
  const titles = ["from", "to", ...labelColumns.map(column => data.columns[column].name)];
  byId("rows-heading").textContent = isPair ? `By row: ${counted(shown.length, "change")}, the largest first`
    : `By row: ${shown.length} in use, the largest first`;
  fillLines(byId("rows"), [{title: "row"}, ...titles.map(title => ({title, isText: true}))], shown, false);
}

function showChosen() {
  const select = /** @type {HTMLSelectElement} */ (byId("label"));
  select.append(...data.columns.map(({name}, column) => html("option", {}, [name || `column ${column + 1}`])));
  select.selectedIndex = firstLabelColumn();
  select.addEventListener("change", () => fillLabels(usedLines()));
  byId("drop").addEventListener("click", () => {
    state.chosen.length = 1;
    announce("choice");
  });
  follow(["choice"], () => {
    const [first, second] = state.chosen.map(planTitle);
    byId("chosen-heading").textContent = second ? `From ${first} to ${second}` : `A closer look at ${first}`;
    byId("drop").hidden = !second;
    fillTotals();
    fillFlows();
  });
}
