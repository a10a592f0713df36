// The named plans, and the list of those within the ranges. Both choose plans without a pointer.
"use strict";

const LONGEST_LIST = 200;
/** @type {Record<string, string>} */
const KIND_WORDS = {
  "extreme": "unbeaten, and best at some prices",
  "supported": "unbeaten, and tied for best at some prices",
  "weakly-supported": "unbeaten, and best if an aim is left out",
  "unsupported": "an unbeaten compromise",
  "nondominated": "unbeaten",
  "near": "close to the best",
};

/** @param {number} side @param {number} place */
function sideButton(side, place) {
  const button = html("button", {"type": "button", "class": `side-${side}`,
    "aria-label": `Choose ${planTitle(place)} as ${SIDES[side]}`}, [SIDES[side]]);
  button.addEventListener("click", () => choose(side, place));
  follow(["choice"], () => button.setAttribute("aria-pressed", String(state.chosen[side] === place)));
  return button;
}

/**
 * What a plan saves against today, or else how far it is from the best.
 * @param {number} place @param {number} k
 */
function comparisonCell(place, k) {
  const objective = objectives[k];
  const base = objective.at(data.today ? TODAY : data.best[k]);
  const change = objective.at(place) - base;
  if (place === TODAY || (!data.today && data.size === 1)) return html("td");
  if (!data.today) return html("td", {}, [change === 0n ? "best" : percentText(change, base)]);
  if (change === 0n) return html("td", {}, ["as today"]);
  const isBetter = objective.maximize === change > 0n;
  const verb = objective.maximize ? isBetter ? "gains" : "loses" : isBetter ? "saves" : "adds";
  const share = percentText(change, base).slice(1);
  return html("td", {class: isBetter ? "better" : "worse"},
    [`${verb} ${objective.text(magnitude(change))}` + (share && ` (${share})`)]);
}

/** @param {[number, string]} named */
function planCard([place, name]) {
  const rows = objectives.map((objective, k) => html("tr", {}, [
    html("th", {class: "text", scope: "row"}, [objective.name]),
    html("td", {}, [objective.text(objective.at(place))]), comparisonCell(place, k)]));
  return html("div", {class: "card"}, [
    html("div", {class: "toolbar"}, [html("h3", {}, [capitalised(name)]),
      html("span", {}, [sideButton(0, place), sideButton(1, place)])]),
    html("p", {class: "note"}, [place === TODAY ? "what is done now" : planLabel(place)]),
    html("table", {}, rows),
  ]);
}

/** Those with flows, and then evenly spaced others while there is room. */
function listedPlaces() {
  const held = [...heldIndices.keys()].filter(place => state.inside[place] && place !== TODAY);
  /** @type {number[]} */
  const others = [];
  state.inside.forEach((mark, place) => {
    if (mark && !heldIndices.has(place)) others.push(place);
  });
  const room = Math.min(LONGEST_LIST - held.length, others.length);
  const spaced = Array.from({length: room}, (_, index) => others[Math.floor(index * others.length / room)]);
  return {places: [...held, ...spaced], within: held.length + others.length};
}

/** @param {number} side @param {number} place */
function sideRadio(side, place) {
  const radio = html("input", {"type": "radio", "name": `side-${side}`, "value": place,
    "aria-label": `${planTitle(place)} as ${SIDES[side]}`});
  radio.addEventListener("change", () => choose(side, place));
  return radio;
}

function fillList() {
  const {places, within} = listedPlaces();
  const heldPlans = data.held.length - Number(TODAY >= 0);
  const lacksFlows = heldPlans < data.size;
  const columns = [{title: badge(0), isText: true}, {title: badge(1), isText: true}, {title: "plan"},
    {title: "name", isText: true}, ...objectives.map(objective => ({title: objective.title})),
    {title: "how good", isText: true}, ...lacksFlows ? [{title: "flows", isText: true}] : []];
  byId("list").replaceChildren(tableOf(columns, [...data.today ? [TODAY] : [], ...places].map(place => [
    sideRadio(0, place), sideRadio(1, place), place === TODAY ? "" : String(numbers.near(place)),
    planNames.get(place) || "", ...objectives.map(objective => objective.text(objective.at(place))),
    place === TODAY ? "" : KIND_WORDS[data.kindNames[kinds.near(place)]],
    ...lacksFlows ? [heldIndices.has(place) ? "on this page" : ""] : [],
  ])));
  byId("list-note").textContent = sentences([
    lacksFlows && `This page holds the flows of ${counted(heldPlans, "well-spread plan")}, which come first.`,
    places.length < within && `The list has ${places.length} of ${counted(within, "plan")}; narrow a range for others.`,
    within > 0 ? "Choose a plan as A to see it below, and another as B to compare." : "No plan is within the ranges.",
  ]);
}

function showLists() {
  if (data.today) {
    byId("named-heading").textContent = `What ${data.size > 1 ? "each" : "the"} plan saves against today`;
    byId("named").classList.add("wide");
    byId("faults").hidden = data.today.faults.length === 0;
    byId("faults").textContent = sentences(["Today's plan does not keep to the rules that the others keep to.",
      ...data.today.faults.map(fault => `It ${fault}.`)]);
  }
  byId("named").append(...[...planNames].map(planCard));
  follow(["ranges"], fillList);
  follow(["ranges", "choice"], () => byId("list").querySelectorAll("input").forEach(radio => {
    radio.checked = state.chosen[Number(radio.name === "side-1")] === Number(radio.value);
  }));
}
