// The map of candidates: positions from left to right, colors from the bottom up, and the next guess on top.

import { fill, h, number, range, svg } from "./dom.js";

const LEAST_MARK = 1 / 160;
const MOST_BLOCKS = 128;

export class CandidateMap {
  canvas = h("canvas");
  blocks = svg("path.blocks");
  marks = svg("path.marks");
  remark = h("p.remark");

  constructor({ positions, colors }) {
    Object.assign(this, { positions, colors });
    const overlay = svg("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none" }, this.blocks, this.marks);
    const label = "Map of the colors still possible at each position";
    this.key = h("span.key");
    this.element = h(
      "figure.map",
      {},
      h("span.axis.colors", {}, `${number(colors)} colors`),
      h("div.plot", { role: "img", "aria-label": label }, this.canvas, overlay, this.remark),
      h("figcaption.axis.positions", {}, h("span", {}, `${number(positions)} positions`), this.key),
    );
  }

  draw({ map, guess, block_size: blockSize, done }) {
    this.canvas.hidden = !map;
    if (map) this.paint(map);
    fill(this.remark, !map && "This phase keeps no map of candidates.");
    fill(this.key, !done && [h("i.possible"), "possible"], h("i.guessed"), done ? "the secret" : "next guess");
    this.marks.setAttribute("d", guess.map((color, position) => this.mark(position, color)).join(""));
    this.blocks.setAttribute("d", done ? "" : this.borders(blockSize));
  }

  /** Only the opacity is painted. The color is the canvas's own, so that it follows the lane and the theme. */
  paint({ width, height, pixels }) {
    Object.assign(this.canvas, { width, height });
    const context = this.canvas.getContext("2d");
    const image = context.createImageData(width, height);
    const shares = atob(pixels);
    for (let pixel = 0; pixel < shares.length; pixel++) image.data[4 * pixel + 3] = 255 * (shares.charCodeAt(pixel) / 255) ** 0.6;
    context.putImageData(image, 0, 0);
    context.globalCompositeOperation = "source-in";
    context.fillStyle = getComputedStyle(this.canvas).color;
    context.fillRect(0, 0, width, height);
  }

  mark(position, color) {
    const [width, height] = [this.positions, this.colors].map((size) => Math.max(1 / size, LEAST_MARK));
    const [x, y] = [(position + 0.5) / this.positions - width / 2, 1 - (color + 0.5) / this.colors - height / 2];
    return `M${x} ${y}h${width}v${height}h${-width}z`;
  }

  borders(blockSize) {
    const count = blockSize ? Math.ceil(this.positions / blockSize) : 0;
    return count > MOST_BLOCKS ? "" : range(count).slice(1).map((block) => `M${(block * blockSize) / this.positions} 0v1`).join("");
  }
}
