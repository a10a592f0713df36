// A range for each objective, set by dragging, by the arrow keys or by typing, above a histogram of the plans.
"use strict";

const HISTOGRAM_BARS = 40;

/** @param {Objective} objective @param {Uint8Array | null} marks Counts only these points. */
function histogramOf(objective, marks) {
  const counts = new Array(HISTOGRAM_BARS).fill(0);
  objective.shares.forEach((share, place) => {
    if (place === TODAY || (marks && !marks[place])) return;
    counts[Math.min(Math.floor(share * HISTOGRAM_BARS), HISTOGRAM_BARS - 1)] += 1;
  });
  return counts;
}

/**
 * A bar with any plan stays visible.
 * @param {number[]} counts @param {number} tallest
 */
function barsPath(counts, tallest) {
  return counts.map((count, bar) => count ? `M${bar} 1h.85v${-Math.max(count / tallest, 0.05)}h-.85z` : "").join("");
}

/**
 * One end stops at the other.
 * @param {Objective} objective @param {number} end @param {bigint} value
 */
function moveEnd(objective, end, value) {
  const [least, most] = end === 0 ? [objective.low, objective.range[1]] : [objective.range[0], objective.high];
  objective.range[end] = value < least ? least : value > most ? most : value;
  applyRanges();
}

/**
 * A power of ten near a hundredth of the range, so that dragging gives round values.
 * @param {Objective} objective
 */
function stepOf(objective) {
  return 10n ** BigInt(Math.max((objective.high - objective.low).toString().length - 3, 0));
}

/** @param {Objective} objective @param {number} share */
function roundValueAt(objective, share) {
  if (share <= 0 || share >= 1) return share <= 0 ? objective.low : objective.high;
  const value = objective.low + BigInt(Math.round(share * Number(objective.high - objective.low)));
  return value / stepOf(objective) * stepOf(objective);
}

/** @param {Objective} objective @param {number} end */
function endLabel(objective, end) {
  return `${end === 0 ? "Least" : "Most"} ${objective.name}`;
}

/** @param {Objective} objective @param {number} end @param {HTMLElement} track */
function rangeHandle(objective, end, track) {
  const handle = html("div", {"class": "handle", "role": "slider", "tabindex": 0,
    "aria-label": endLabel(objective, end), "aria-valuemin": 0, "aria-valuemax": 100});
  handle.addEventListener("pointerdown", event => handle.setPointerCapture(event.pointerId));
  handle.addEventListener("pointermove", event => {
    if (!handle.hasPointerCapture(event.pointerId)) return;
    const box = track.getBoundingClientRect();
    moveEnd(objective, end, roundValueAt(objective, (event.clientX - box.left) / box.width));
  });
  handle.addEventListener("keydown", event => {
    const span = objective.high - objective.low;
    const step = (span / stepOf(objective) / 100n || 1n) * stepOf(objective);
    /** @type {Record<string, bigint>} */
    const moves = {ArrowLeft: -step, ArrowDown: -step, ArrowRight: step, ArrowUp: step, PageDown: -10n * step,
      PageUp: 10n * step, Home: -span, End: span};
    if (!(event.key in moves)) return;
    event.preventDefault();
    moveEnd(objective, end, objective.range[end] + moves[event.key]);
  });
  follow(["ranges"], () => {
    const percent = 100 * objective.shareOf(objective.range[end]);
    handle.style.left = `${percent}%`;
    // Where the two meet, the one that can still move lies on top.
    handle.style.zIndex = (percent > 50) === (end === 0) ? "2" : "1";
    filled(handle, {"aria-valuenow": Math.round(percent), "aria-valuetext": objective.text(objective.range[end])}, []);
  });
  return handle;
}

/** @param {Objective} objective @param {number} end */
function rangeField(objective, end) {
  const field = html("input", {"type": "text", "aria-label": `${endLabel(objective, end)}, as a number`});
  field.addEventListener("change", () => {
    const value = parseDecimal(field.value, objective.decimals, end === 0);
    moveEnd(objective, end, value === null ? objective.range[end] : value);
  });
  follow(["ranges"], () => {
    field.value = objective.text(objective.range[end]);
  });
  return field;
}

/** @param {Objective} objective */
function rangeControl(objective) {
  const all = histogramOf(objective, null);
  const tallest = Math.max(...all);
  const inside = svg("path", {class: "bars-inside"});
  const track = html("div", {class: "track"}, [
    svg("svg", {"viewBox": `0 0 ${HISTOGRAM_BARS} 1`, "preserveAspectRatio": "none", "aria-hidden": "true"},
      [svg("path", {class: "bars-all", d: barsPath(all, tallest)}), inside]),
  ]);
  track.append(rangeHandle(objective, 0, track), rangeHandle(objective, 1, track));
  follow(["ranges"], () => inside.setAttribute("d", barsPath(histogramOf(objective, state.inside), tallest)));
  return html("div", {class: "range"}, [html("h3", {}, [objective.title]), track,
    html("div", {class: "ends"}, [rangeField(objective, 0), rangeField(objective, 1)])]);
}

function showRanges() {
  byId("ranges").append(...objectives.map(rangeControl));
  byId("reset").addEventListener("click", () => {
    for (const objective of objectives) objective.range = [objective.low, objective.high];
    applyRanges();
  });
  follow(["ranges"], () => {
    const count = state.inside.subarray(0, DRAWN_PLANS).reduce((sum, mark) => sum + mark, 0);
    const noun = DRAWN_PLANS < data.size ? "drawn plan" : "plan";
    byId("count").textContent = `${decimalText(BigInt(count), 0)} of ${counted(DRAWN_PLANS, noun)} within the ranges`;
  });
}
