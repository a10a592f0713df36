// The flows of the chosen plans, by label and by row.
"use strict";

/**
 * Its `sides` hold the amount, what of that reaches the demands, and the costs, under each chosen plan.
 * @typedef {{cells: string[], sides: {amount: bigint, delivered: bigint, costs: bigint[]}[]}} Line
 */

/**
 * A line for each row that a chosen plan uses.
 * @returns {(Line & {row: Data["rows"][number]})[]}
 */
function usedLines() {
  const flows = state.chosen.map(amountsOf);
  return data.rows.flatMap((row, index) => {
    const [, , , cells, forth, back, delivers] = row;
    if (flows.every(flow => flow[index] === 0n)) return [];
    const sides = flows.map(flow => flow[index]).map(amount => ({amount, delivered: amount * BigInt(delivers),
      costs: (amount < 0n ? back : forth).map(cost => BigInt(cost) * magnitude(amount))}));
    return [{row, cells, sides}];
  });
}

/**
 * Amounts count whichever way they go.
 * @param {string} label @param {Line[]} lines @returns {Line}
 */
function sumOf(label, lines) {
  return {cells: [label], sides: state.chosen.map((_, side) => ({
    amount: lines.reduce((sum, line) => sum + magnitude(line.sides[side].amount), 0n),
    delivered: lines.reduce((sum, line) => sum + line.sides[side].delivered, 0n),
    costs: objectives.map((__, k) => lines.reduce((sum, line) => sum + line.sides[side].costs[k], 0n)),
  }))};
}

/**
 * Of one plan its own, and of two the change.
 * @param {Line} line
 */
function figuresOf({sides}) {
  if (sides.length === 1) return sides[0];
  const [from, to] = sides;
  return {amount: to.amount - from.amount, delivered: to.delivered - from.delivered,
    costs: to.costs.map((cost, k) => cost - from.costs[k])};
}

/**
 * Of one plan a figure, and of two a change.
 * @param {bigint} units @param {number} decimals
 */
function figureText(units, decimals) {
  return (state.chosen.length === 2 ? changeText : decimalText)(units, decimals);
}

/**
 * To the objectives' own decimals.
 * @param {bigint[]} costs
 */
function costCells(costs) {
  return costs.map((cost, k) => figureText((cost + (cost < 0n ? -FINE : FINE) / 2n) / FINE, objectives[k].decimals));
}

/** @param {Line} line @param {number} largest The amount that fills a bar. @param {boolean} showsDelivered */
function lineCells(line, largest, showsDelivered) {
  const figures = figuresOf(line);
  const decimals = data.amountDecimals + FINER;
  const bars = line.sides.map(({amount}, side) => barOf(side, Number(magnitude(amount)) / largest));
  return [...line.cells, html("div", {"class": "bars", "aria-hidden": "true"}, bars),
    ...line.sides.map(({amount}) => decimalText(amount, decimals)),
    ...line.sides.length === 2 ? [changeText(figures.amount, decimals)] : [],
    ...showsDelivered ? [figureText(figures.delivered, decimals)] : [], ...costCells(figures.costs)];
}

/**
 * The totals of the plans, after what the rows leave of them to the nodes.
 * @param {Line[]} lines @param {number} gap
 */
function footerOf(lines, gap) {
  const totals = state.chosen.map(place => data.today && place === TODAY ? data.today.totals.map(BigInt) :
    objectives.map(objective => objective.at(place) * FINE));
  const rest = sumOf("", lines).sides.map(({costs}, side) => costs.map((cost, k) => totals[side][k] - cost));
  const row = (/** @type {string} */ title, /** @type {bigint[][]} */ sides) =>
    [title, ...new Array(gap).fill(""),
      ...costCells(figuresOf({cells: [], sides: sides.map(costs => ({amount: 0n, delivered: 0n, costs}))}).costs)];
  return [...rest.flat().some(cost => cost !== 0n) ? [row("at nodes", rest)] : [], row("in all", totals)];
}

/**
 * The largest amount or change comes first, and among equal ones that of the first objective.
 * @param {HTMLElement} holder @param {TableColumn[]} labels @param {Line[]} lines
 * @param {{hasFooter?: boolean, showsDelivered?: boolean}} parts
 */
function fillLines(holder, labels, lines, {hasFooter = false, showsDelivered = false} = {}) {
  const isPair = state.chosen.length === 2;
  const titled = (/** @type {string} */ name) => isPair ? `change in ${name}` : name;
  const amounts = [...isPair ? ["", sideTitle(0), sideTitle(1), "change"] : ["", showsDelivered ? "moved" : "amount"],
    ...showsDelivered ? [titled("delivered")] : []];
  const columns = [...labels, ...[...amounts, ...objectives.map(({name}) => titled(name))].map(title => ({title}))];
  const sorted = lines.map(line => ({line, ...figuresOf(line)}))
    .sort((left, right) => compare(magnitude(right.amount), magnitude(left.amount)) ||
      compare(magnitude(right.costs[0]), magnitude(left.costs[0])))
    .map(({line}) => line);
  const largest = lines.flatMap(line => line.sides)
    .reduce((most, {amount}) => Math.max(most, Number(magnitude(amount))), 1);
  fillTable(holder, columns, sorted, line => lineCells(line, largest, showsDelivered),
    hasFooter ? footerOf(lines, amounts.length) : []);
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
  const all = sumOf("", lines).sides[state.chosen.length - 1];
  const showsDelivered = all.delivered > 0n && all.amount > all.delivered;
  byId("legs-note").textContent = showsDelivered ? "A unit counts on each leg of its way, so the amounts moved add " +
    `up to ${roundedText(Number(all.amount) / Number(all.delivered), 3)} times the ${
      decimalText(all.delivered, data.amountDecimals + FINER)} delivered. “Delivered” counts only the last leg.` : "";
  fillLines(byId("labels"), [{title: data.columns[column].name, isText: true}],
    [...groups].map(([label, members]) => sumOf(label || "(empty)", members)), {hasFooter: true, showsDelivered});
}

/** @param {ReturnType<typeof usedLines>} lines */
function fillRows(lines) {
  const all = lines.filter(line => figuresOf(line).amount !== 0n);
  const shown = searched("row-search", all, ({row: [, from, to, cells]}) => [from, to, ...cells])
    .map(({row: [number, from, to, cells], sides}) =>
      ({cells: [String(number), from, to, ...labelColumns.map(column => shortened(cells[column], 450))], sides}));
  const titles = ["from", "to", ...labelColumns.map(column => data.columns[column].name)];
  byId("rows-heading").textContent = `By row: ${shown.length < all.length ? `${shown.length} of ` : ""}` +
    `${state.chosen.length === 2 ? counted(all.length, "change") : `${all.length} in use`}, the largest first`;
  fillLines(byId("rows"), [{title: "row"}, ...titles.map(title => ({title, isText: true}))], shown);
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
  fillRows(lines);
}

function showFlows() {
  const select = /** @type {HTMLSelectElement} */ (byId("label"));
  select.append(...data.columns.map(({name}, column) => html("option", {}, [name || `column ${column + 1}`])));
  select.selectedIndex = firstLabelColumn();
  select.addEventListener("change", () => fillLabels(usedLines()));
  byId("row-search").addEventListener("input", () => fillRows(usedLines()));
  follow(["choice"], fillFlows);
}
