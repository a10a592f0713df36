// The named plans, and the list of those within the ranges. Both choose plans without a pointer.
"use strict";

const LONGEST_LIST = 200;

/** @param {number} side @param {number} place */
function sideButton(side, place) {
  const button = html("button", {"type": "button", "class": `side-${side}`,
    "aria-label": `Choose ${planTitle(place)} as ${SIDES[side]}`}, [SIDES[side]]);
  button.addEventListener("click", () => choose(side, place));
  follow(["choice"], () => button.setAttribute("aria-pressed", String(state.chosen[side] === place)));
  return button;
}

/** @param {[number, string]} named */
function planCard([place, name]) {
  const rows = objectives.map(objective => {
    const best = objective.maximize ? objective.high : objective.low;
    const value = objective.at(place);
    return html("tr", {}, [html("th", {class: "text", scope: "row"}, [objective.name]),
      html("td", {}, [objective.text(value)]),
      html("td", {}, [value === best ? "best" : percentText(value - best, best)])]);
  });
  return html("div", {class: "card"}, [
    html("div", {class: "toolbar"}, [html("h3", {}, [name[0].toUpperCase() + name.slice(1)]),
      html("span", {}, [sideButton(0, place), sideButton(1, place)])]),
    html("p", {class: "note"}, [`plan ${numbers.near(place)}`]),
    html("table", {}, rows),
  ]);
}

/** Those with flows, and then evenly spaced others while there is room. */
function listedPlaces() {
  const held = [...heldIndices.keys()].filter(place => state.inside[place]);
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
  const lacksFlows = data.held.length < data.size;
  const columns = [{title: badge(0), isText: true}, {title: badge(1), isText: true}, {title: "plan"},
    {title: "name", isText: true}, ...objectives.map(objective => ({title: objective.title})),
    {title: "kind", isText: true}, ...lacksFlows ? [{title: "flows", isText: true}] : []];
  byId("list").replaceChildren(tableOf(columns, places.map(place => [
    sideRadio(0, place), sideRadio(1, place), String(numbers.near(place)), planNames.get(place) || "",
    ...objectives.map(objective => objective.text(objective.at(place))), data.kindNames[kinds.near(place)],
    ...lacksFlows ? [heldIndices.has(place) ? "on this page" : ""] : [],
  ])));
  byId("list-note").textContent = sentences([
    lacksFlows && `This page holds the flows of ${counted(data.held.length, "well-spread plan")}, which come first.`,
    places.length < within && `The list has ${places.length} of ${counted(within, "plan")}; narrow a range for others.`,
    within > 0 ? "Choose a plan as A to see it below, and another as B to compare." : "No plan is within the ranges.",
  ]);
}

function showLists() {
  byId("named").append(...[...planNames].map(planCard));
  follow(["ranges"], fillList);
  follow(["ranges", "choice"], () => byId("list").querySelectorAll("input").forEach(radio => {
    radio.checked = state.chosen[Number(radio.name === "side-1")] === Number(radio.value);
  }));
}
