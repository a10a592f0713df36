// What the scatter plots and the parallel coordinates share: points on a canvas, under axes and marks in SVG.
"use strict";

/** From so many points on, a picture shows how dense they are. */
const CROWD = 1500;
/** In fewer pixels than this, as on a phone, the pictures stand one below the other. */
const NARROW = 600;
const INSIDE_COLOUR = "#4b6277";
const OUTSIDE_COLOUR = "#ccd2d9";

class Picture {
  /** @param {number} width @param {number} height @param {string} description */
  constructor(width, height, description) {
    this.width = width;
    this.height = height;
    const scale = data.drawn < CROWD ? Math.max(window.devicePixelRatio, 2) : 1;
    const canvas = html("canvas", {width: Math.round(width * scale), height: Math.round(height * scale)});
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.context.scale(scale, scale);
    this.axes = svg("g");
    this.marks = svg("g");
    this.element = html("div", {"class": "picture", "role": "img", "aria-label": description},
      [canvas, svg("svg", {viewBox: `0 0 ${width} ${height}`}, [this.axes, this.marks])]);
    this.element.style.aspectRatio = `${width} / ${height}`;
  }

  /**
   * Draws the points outside the ranges, and then those inside.
   * @param {(place: number) => void} drawPoint
   */
  drawEach(drawPoint) {
    this.context.clearRect(0, 0, this.width, this.height);
    for (const mark of [0, 1]) {
      this.context.fillStyle = this.context.strokeStyle = mark ? INSIDE_COLOUR : OUTSIDE_COLOUR;
      state.inside.forEach((own, place) => {
        if (own !== mark) return;
        this.context.beginPath();
        drawPoint(place);
      });
    }
  }

  /**
   * Any count shows, and the shade deepens with its logarithm.
   * @param {(mark: number, counts: Uint32Array) => void} count Adds the points with this mark to each pixel.
   * @param {number} lightest The opacity of a single point.
   */
  drawDensity(count, lightest) {
    const [outside, inside] = [0, 1].map(mark => {
      const counts = new Uint32Array(this.width * this.height);
      count(mark, counts);
      return counts;
    });
    let most = 2;
    for (let pixel = 0; pixel < inside.length; pixel++) most = Math.max(most, inside[pixel] + outside[pixel]);
    const image = this.context.createImageData(this.width, this.height);
    const bytes = image.data;
    for (let pixel = 0; pixel < inside.length; pixel++) {
      if (inside[pixel] + outside[pixel] === 0) continue;
      const depth = inside[pixel] ? lightest + (1 - lightest) * Math.log(inside[pixel]) / Math.log(most) : 0;
      bytes[4 * pixel] = 222 - 180 * depth;
      bytes[4 * pixel + 1] = 227 - 160 * depth;
      bytes[4 * pixel + 2] = 232 - 138 * depth;
      bytes[4 * pixel + 3] = 255;
    }
    this.context.putImageData(image, 0, 0);
  }
}

/** @param {string} text @param {number} pixels */
function shortened(text, pixels) {
  const letters = [...text];
  const most = Math.max(Math.floor(pixels / 7.5), 4);
  return letters.length > most ? letters.slice(0, most - 1).join("") + "…" : text;
}

/** @param {number} side @param {number} x @param {number} y */
function sideMark(side, x, y) {
  return svg("g", {class: `side-${side}`}, [svg("circle", {class: "chosen", cx: x, cy: y, r: 9}),
    svg("text", {class: "letter", x, y: y + 4}, [SIDES[side]])]);
}
