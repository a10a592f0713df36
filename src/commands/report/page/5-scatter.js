// A scatter plot for each pair of objectives. All show the same ranges, chosen plans and plan under the pointer.
"use strict";

/** In pixels. A plan with flows is taken from this near even if another is nearer, since it has more to show. */
const SNAP_TO_HELD = 12;
const REACH = 30;
/** With more objectives the panels are small, and name only the best plans in their own two. */
const MOST_OBJECTIVES_FOR_ALL_NAMES = 4;

class Scatter extends Picture {
  /**
   * @param {Objective} across @param {Objective} up
   * @param {{left: number, width: number, height: number, bottom: number}} frame
   *   A margin holds an axis, unless it is 0.
   */
  constructor(across, up, frame) {
    super(frame.left + frame.width, frame.height + frame.bottom, `${up.title} against ${across.title}`);
    this.across = across;
    this.up = up;
    this.frame = frame;
    this.drawAxes();
    this.element.addEventListener("pointermove", event => this.hover(event));
    this.element.addEventListener("pointerleave", () => this.hover(null));
    this.element.addEventListener("click", event => {
      const place = this.placeAt(event);
      const side = /** @type {HTMLInputElement} */ (byId("clicks").querySelector(":checked")).value;
      if (place !== null) choose(event.shiftKey ? 1 : Number(side), place);
    });
  }

  /** @param {number} share */
  x(share) {
    return this.frame.left + 14 + share * (this.frame.width - 36);
  }

  /** @param {number} share */
  y(share) {
    return this.frame.height - 14 - share * (this.frame.height - 36);
  }

  /** @param {number} place */
  spot(place) {
    return [this.x(this.across.shares[place]), this.y(this.up.shares[place])];
  }

  drawAxes() {
    const {left, width, height, bottom} = this.frame;
    const longest = Math.max(...this.across.ticks(8).map(tick => tick.label.length));
    const fitting = Math.floor((width - 36) / (6.5 * longest + 6));
    for (const {value, label} of this.across.ticks(Math.max(Math.min(fitting, 9), 2))) {
      const x = this.x(this.across.shareOf(value));
      this.axes.append(svg("path", {class: "grid", d: `M${x} 8V${height}`}));
      if (bottom) this.axes.append(svg("text", {"x": x, "y": height + 16, "text-anchor": "middle"}, [label]));
    }
    for (const {value, label} of this.up.ticks(Math.max(Math.floor(height / 45), 2))) {
      const y = this.y(this.up.shareOf(value));
      this.axes.append(svg("path", {class: "grid", d: `M${left} ${y}h${width - 8}`}));
      if (left) this.axes.append(svg("text", {"x": left - 6, "y": y + 4, "text-anchor": "end"}, [label]));
    }
    this.axes.append(svg("rect", {class: "axis", x: left + 0.5, y: 8.5, width: width - 9, height: height - 9}));
    const title = (/** @type {string} */ transform, /** @type {string} */ text) =>
      this.axes.append(svg("text", {"class": "title", "text-anchor": "middle", transform}, [text]));
    if (bottom) title(`translate(${left + width / 2} ${height + 36})`, shortened(this.across.title, width));
    if (left) title(`translate(12 ${height / 2}) rotate(-90)`, shortened(this.up.title, height));
  }

  drawPoints() {
    if (data.drawn < CROWD) {
      const radius = Math.max(Math.min(this.frame.width / 60, 40 / Math.sqrt(data.drawn), 4.5), 1.8);
      this.drawEach(place => {
        const [x, y] = this.spot(place);
        this.context.arc(x, y, radius, 0, 2 * Math.PI);
        this.context.fill();
      });
      return;
    }
    const [xs, ys] = [this.across.shares, this.up.shares];
    this.drawDensity((mark, counts) => {
      for (let place = 0; place < xs.length; place++) {
        if (state.inside[place] !== mark) continue;
        const pixel = Math.floor(this.y(ys[place])) * this.width + Math.floor(this.x(xs[place]));
        counts[pixel] += 1;
        counts[pixel - 1] += 1;
        counts[pixel - this.width] += 1;
        counts[pixel - this.width - 1] += 1;
      }
    }, 0.4);
  }

  /**
   * A name stays beside its mark, in the first of four places where it covers no other name.
   * @param {number[][]} taken @param {number} place
   */
  nameMark(taken, place) {
    const [x, y] = this.spot(place);
    const text = shortened(planNames.get(place) || "", 0.7 * this.frame.width);
    const length = 5.6 * text.length;
    const starts = [x + 10, Math.max(x - 10 - length, this.frame.left + 2)]
      .filter((from, isLeft) => isLeft || from + length < this.width - 8);
    const spots = starts.flatMap(from => [[from, Math.max(y - 7, 22)], [from, y + 16]]);
    const [start, line] = spots.find(([own, height]) => !taken.some(([from, to, other]) =>
      own < to && own + length > from && Math.abs(other - height) < 13)) || spots[1];
    taken.push([start, start + length, line]);
    return svg("text", {class: "halo", x: start, y: line}, [text]);
  }

  drawMarks() {
    /** @type {number[][]} */
    const taken = [];
    this.marks.replaceChildren();
    for (const place of planNames.keys()) {
      const diamond = `M${this.spot(place).join(" ")}m0-6.5 6.5 6.5-6.5 6.5-6.5-6.5z`;
      this.marks.append(svg("path", {class: place === TODAY ? "today" : "named", d: diamond}));
      const isOwn = place === TODAY ||
        [this.across, this.up].some(objective => data.best[objectives.indexOf(objective)] === place);
      if (isOwn || objectives.length <= MOST_OBJECTIVES_FOR_ALL_NAMES) this.marks.append(this.nameMark(taken, place));
    }
    state.chosen.forEach((place, side) => {
      const [x, y] = this.spot(place);
      this.marks.append(sideMark(side, x, y));
    });
    if (state.hovered === null) return;
    const [cx, cy] = this.spot(state.hovered);
    this.marks.append(svg("circle", {class: "hovered", cx, cy, r: 7}));
  }

  /**
   * The plan within the ranges that the pointer means.
   * @param {MouseEvent} event
   */
  placeAt(event) {
    const box = this.element.getBoundingClientRect();
    const x = (event.clientX - box.left) * this.width / box.width;
    const y = (event.clientY - box.top) * this.height / box.height;
    const nearest = (/** @type {Iterable<number>} */ places, /** @type {number} */ reach) => {
      let found = null;
      let least = reach ** 2;
      for (const place of places) {
        const distance = (this.x(this.across.shares[place]) - x) ** 2 + (this.y(this.up.shares[place]) - y) ** 2;
        if (distance < least && state.inside[place]) [found, least] = [place, distance];
      }
      return found;
    };
    const held = nearest(heldIndices.keys(), SNAP_TO_HELD);
    return held === null ? nearest(state.inside.keys(), REACH) : held;
  }

  /** @param {MouseEvent | null} event */
  hover(event) {
    const place = state.hovered = event && this.placeAt(event);
    const tip = byId("tip");
    tip.hidden = place === null;
    if (event && place !== null) {
      const totals = objectives.map(each => `${each.name}: ${each.text(each.at(place))}`);
      tip.textContent = [planTitle(place), ...totals].join("\n");
      tip.style.left = `${Math.min(event.clientX + 16, window.innerWidth - tip.offsetWidth - 24)}px`;
      tip.style.top = `${Math.min(event.clientY + 16, window.innerHeight - tip.offsetHeight - 8)}px`;
    }
    announce("hover");
  }
}

/** The lower triangle of all pairs, whose panels share their axes. Three objectives have room for a row. */
function scatterFrames() {
  const room = byId("scatter").clientWidth || NARROW;
  const left = 30 + 7 * Math.max(...objectives.flatMap(each => each.ticks(9).map(tick => tick.label.length)));
  const pairs = objectives.flatMap((_, y) => objectives.slice(0, y).map((__, x) => [x, y]));
  if (room < NARROW) {
    return pairs.map(([x, y], index) => ({across: objectives[x], up: objectives[y], row: index + 1, column: 0,
      frame: {width: room - left, height: 250, left, bottom: 44}}));
  }
  const isRow = objectives.length === 3;
  const columns = isRow ? 3 : objectives.length - 1;
  const width = Math.floor(isRow ? room / 3 - left : (room - left) / columns);
  const height = columns === 1 ? 420 : isRow ? 270 : Math.round(0.8 * width);
  return pairs.map(([x, y], index) => ({
    across: objectives[x], up: objectives[y], row: isRow ? 1 : y, column: isRow ? index : x,
    frame: {width, height, left: isRow || x === 0 ? left : 0, bottom: isRow || y === columns ? 44 : 0},
  }));
}

function showScatter() {
  /** @type {string[]} */
  const widths = [];
  for (const {across, up, row, column, frame} of scatterFrames()) {
    const panel = new Scatter(across, up, frame);
    panel.element.style.gridArea = `${row} / ${column + 1}`;
    widths[column] = `${panel.width}fr`;
    byId("scatter").append(panel.element);
    follow(["ranges"], () => panel.drawPoints());
    follow(["choice", "hover"], () => panel.drawMarks());
  }
  byId("scatter").style.gridTemplateColumns = widths.join(" ");
}
