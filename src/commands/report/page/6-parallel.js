// Parallel coordinates: an axis for each objective, and a line for each plan.
"use strict";

/** In a crowd, lines whose ends fall into the same of so many levels are drawn as one, with their number. */
const LEVELS = 120;

class Parallel extends Picture {
  /** @param {number} width */
  constructor(width) {
    super(width, 300, "Each plan as a line through its values in all objectives");
    objectives.forEach((objective, k) => {
      const x = this.x(k);
      this.axes.append(svg("path", {class: "axis", d: `M${x} ${this.y(0)}V${this.y(1)}`}),
        svg("text", {"class": "title", x, "y": 14, "text-anchor": "middle"},
          [shortened(objective.title, Math.min(this.x(1) - this.x(0), 160))]));
      for (const {value, label} of objective.ticks(6)) {
        const y = this.y(objective.shareOf(value));
        this.axes.append(svg("path", {class: "axis", d: `M${x} ${y}h-5`}),
          svg("text", {"class": "halo", "x": x - 11, "y": y + 4, "text-anchor": "end"}, [label]));
      }
    });
  }

  /** @param {number} k */
  x(k) {
    return Math.round(80 + k * (this.width - 140) / (objectives.length - 1));
  }

  /** @param {number} share */
  y(share) {
    return this.height - 12 - share * (this.height - 46);
  }

  /** @param {number} place */
  thread(place) {
    return "M" + objectives.map((objective, k) => `${this.x(k)} ${this.y(objective.shares[place])}`).join("L");
  }

  /**
   * Between axis k and the next.
   * @param {number} k @param {number} mark @param {Uint32Array} counts
   */
  countLines(k, mark, counts) {
    const [lefts, rights] = [objectives[k].shares, objectives[k + 1].shares];
    const bundles = new Uint32Array(LEVELS * LEVELS);
    for (let place = 0; place < lefts.length; place++) {
      if (state.inside[place] !== mark) continue;
      bundles[Math.round(lefts[place] * (LEVELS - 1)) * LEVELS + Math.round(rights[place] * (LEVELS - 1))] += 1;
    }
    const used = Uint32Array.from(bundles.keys()).filter(bundle => bundles[bundle] > 0);
    const froms = Float32Array.from(used, bundle => this.y(Math.floor(bundle / LEVELS) / (LEVELS - 1)));
    const tos = Float32Array.from(used, bundle => this.y(bundle % LEVELS / (LEVELS - 1)));
    const [start, end] = [this.x(k), this.x(k + 1)];
    const column = new Uint32Array(this.height);
    for (let x = start; x < end; x++) {
      const along = (x - start) / (end - start);
      column.fill(0);
      for (let at = 0; at < used.length; at++) {
        column[Math.floor(froms[at] + along * (tos[at] - froms[at]))] += bundles[used[at]];
      }
      // A line is as wide as the levels are apart.
      for (let y = 1; y + 1 < this.height; y++) counts[y * this.width + x] = column[y - 1] + column[y] + column[y + 1];
    }
  }

  drawLines() {
    if (data.drawn < CROWD) {
      this.context.globalAlpha = Math.min(Math.max(3 / Math.sqrt(data.drawn), 0.12), 0.7);
      this.drawEach(place => this.context.stroke(new Path2D(this.thread(place))));
      return;
    }
    this.drawDensity((mark, counts) => {
      for (let k = 0; k + 1 < objectives.length; k++) this.countLines(k, mark, counts);
    }, 0.12);
  }

  drawMarks() {
    this.marks.replaceChildren();
    objectives.forEach((objective, k) => {
      const [bottom, top] = objective.range.map(value => this.y(objective.shareOf(value)));
      if (objective.range[0] === objective.low && objective.range[1] === objective.high) return;
      this.marks.append(svg("rect", {class: "band", x: this.x(k) - 5, y: top, width: 10, height: bottom - top}));
    });
    const last = objectives.length - 1;
    state.chosen.forEach((place, side) => this.marks.append(
      svg("path", {class: `thread side-${side}`, d: this.thread(place)}),
      sideMark(side, this.x(last) + 14 + 20 * side, this.y(objectives[last].shares[place]))));
    if (state.hovered !== null) this.marks.append(svg("path", {class: "hovered", d: this.thread(state.hovered)}));
  }
}

function showParallel() {
  if (objectives.length < 3) return;
  const picture = new Parallel(Math.max(byId("parallel").clientWidth, 100 * objectives.length));
  byId("parallel").append(picture.element);
  follow(["ranges"], () => picture.drawLines());
  follow(["ranges", "choice", "hover"], () => picture.drawMarks());
}
