// The chosen plan with its totals and prices, or what changes from plan A to plan B. The address holds the choice.
"use strict";

/** @param {number} place @param {number} k */
function priceText(place, k) {
  const plan = heldPlan(place);
  if (!plan || k === 0 || !plan.prices[k - 1]) return "";
  const price = Number(plan.prices[k - 1]);
  // An extreme plan has a short price, and may need all of its digits.
  const isShort = Number(price.toPrecision(12)) === price;
  return plan.exact ? roundedText(price, isShort ? 12 : 6) : `about ${roundedText(price, 3)}`;
}

/**
 * What the plan that is dearer in the first objective pays there for each unit that it saves in another.
 * @param {number} k
 */
function exchangeText(k) {
  const [paid, lost] = [objectives[0], objectives[k]].map(objective => {
    const change = objective.at(state.chosen[1]) - objective.at(state.chosen[0]);
    return Number(objective.maximize ? -change : change) / 10 ** objective.decimals;
  });
  return paid * lost < 0 ? `${SIDES[Number(paid > 0)]} pays ${roundedText(-paid / lost, 4)}` : "";
}

function fillTotals() {
  const {chosen} = state;
  const isPair = chosen.length === 2;
  const first = objectives[0].name;
  const priced = chosen.filter(place => priceText(place, 1));
  const trades = isPair && objectives.some((_, k) => exchangeText(k));
  const columns = [{title: "total", isText: true}, ...chosen.map((_, side) => ({title: sideTitle(side)})),
    ...isPair ? [{title: "change"}, {title: "in percent"}] : [],
    ...trades ? [{title: `${first} per unit saved`}] : [],
    ...priced.map(place => ({title: `price in ${first}` + (isPair ? ` at ${SIDES[chosen.indexOf(place)]}` : "")}))];
  byId("totals").replaceChildren(tableOf(columns, objectives.map((objective, k) => {
    const values = chosen.map(place => objective.at(place));
    const change = values[values.length - 1] - values[0];
    return [objective.title, ...values.map(value => objective.text(value)),
      ...isPair ? [changeText(change, objective.decimals), percentText(change, values[0])] : [],
      ...trades ? [exchangeText(k)] : [], ...priced.map(place => priceText(place, k))];
  })));
  const plans = priced.map(heldPlan);
  byId("price-note").textContent = sentences([
    trades && `“Per unit saved” sets the whole difference in ${first} against each saving in turn.`,
    plans.some(plan => plan && plan.exact) &&
      `A plan is the best of all if a unit of each objective is worth its price in ${first}. ` +
      "Prices nearby may choose the same plan.",
    plans.some(plan => plan && !plan.exact) && `A price with “about” is what allowing one more unit would save in ${
      first}, if amounts could be split freely and the other totals were held.`,
  ]);
}

/**
 * A plan's name in the address, such as #a=today&b=7.
 * @param {number} place
 */
function planKey(place) {
  return planLabel(place).replace("plan ", "");
}

/** An address that names no plan of this page changes nothing. */
function chooseByAddress() {
  const keys = new URLSearchParams(location.hash.slice(1));
  const places = SIDES.map(side => keys.get(side.toLowerCase()))
    .map(key => key === null ? -1 : state.inside.findIndex((_, place) => planKey(place) === key));
  if (places[0] < 0) return;
  state.chosen = places.filter(place => place >= 0);
  announce("choice");
}

function showChosen() {
  chooseByAddress();
  window.addEventListener("hashchange", chooseByAddress);
  const link = /** @type {HTMLAnchorElement} */ (byId("link"));
  byId("drop").addEventListener("click", () => {
    state.chosen.length = 1;
    announce("choice");
  });
  follow(["choice"], () => {
    const [first, second] = state.chosen.map(planTitle);
    byId("chosen-heading").textContent = second ? `From ${first} to ${second}` : `A closer look at ${first}`;
    byId("drop").hidden = !second;
    link.href = "#" + state.chosen.map((place, side) => `${SIDES[side].toLowerCase()}=${planKey(place)}`).join("&");
    fillTotals();
  });
  changes.addEventListener("choice", () => history.replaceState(null, "", link.href));
}
