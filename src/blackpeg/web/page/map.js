// The map of candidates: positions from left to right, colors from the bottom up, and the next guess on top.
// Above it, a bar for each position counts its candidates. Bands through both are the strategy's blocks.

import { fill, h, number, range, svg } from "./dom.js";

const LEAST_MARK = 1 / 240;
/** A mark in a large cell leaves it visible whether the color is still possible. */
const MOST_MARK = 1 / 16;
const MOST_BLOCKS = 128;
const FADE_MS = 300;
const UNIT_SQUARE = { viewBox: "0 0 1 1", preserveAspectRatio: "none", "aria-hidden": "true" };
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

const box = (x, y, width, height) => `M${x} ${y}h${width}v${height}h${-width}z`;

export class CandidateMap {
  canvas = h("canvas");
  bands = [svg("path.blocks"), svg("path.blocks")];
  bars = svg("path.bars");
  marks = svg("path.marks");
  scale = h("span.axis.scale");
  remark = h("p.remark");
  key = h("span.key");

  constructor({ positions, colors }) {
    Object.assign(this, { positions, colors });
    const label = "Map of the colors still possible at each position";
    this.element = h(
      "figure.map",
      {},
      this.scale,
      svg("svg.skyline", UNIT_SQUARE, this.bars, this.bands[0]),
      h("span.axis.colors", {}, `${number(colors)} colors`),
      h("div.plot", { role: "img", "aria-label": label }, this.canvas, svg("svg", UNIT_SQUARE, this.bands[1], this.marks), this.remark),
      h("figcaption.axis.positions", {}, h("span", {}, `${number(positions)} positions`), this.key),
    );
  }

  draw({ map, guess, block_size: blockSize, done }) {
    this.canvas.hidden = !map;
    if (map) this.fadeTo(map);
    this.drawBars(map?.left ?? []);
    fill(this.remark, !map && "This phase keeps no map of candidates.");
    const blocks = done ? "" : this.everyOtherBlock(blockSize);
    const key = (kind, meaning) => h("span", {}, h(`i.${kind}`), meaning);
    fill(this.key, blocks !== "" && key("block", "block"), !done && key("possible", "possible"), key("guessed", done ? "the secret" : "next guess"));
    this.marks.setAttribute("d", guess.map((color, position) => this.mark(position, color)).join(""));
    for (const band of this.bands) band.setAttribute("d", blocks);
  }

  /** The scale is a power of two, so that the bars of `halving` sink from full to half in each phase. */
  drawBars(left) {
    const [least, most] = [Math.min(...left), Math.max(...left)];
    const full = Math.min(this.colors, 2 ** Math.ceil(Math.log2(Math.max(most, 8))));
    const bar = (count, position) => box(position / this.positions, 1, 1 / this.positions, -count / full);
    const counts = least === most ? number(most) : `${number(least)} to ${number(most)}`;
    this.bars.setAttribute("d", left.map(bar).join(""));
    fill(this.scale, `Candidates at each position: ${left.length ? counts : "not known"}`);
  }

  fadeTo({ width, height, pixels }) {
    const shares = atob(pixels);
    const target = Uint8Array.from(shares, (share) => 255 * (share.charCodeAt(0) / 255) ** 0.6);
    const [start, began] = [this.opacities ?? target, performance.now()];
    const frame = () => {
      const way = stillness.matches ? 1 : Math.min(1, (performance.now() - began) / FADE_MS);
      const eased = 1 - (1 - way) ** 3;
      this.opacities = target.map((goal, pixel) => start[pixel] + eased * (goal - start[pixel]));
      this.paint(width, height);
      if (way < 1) this.nextFrame = requestAnimationFrame(frame);
    };
    cancelAnimationFrame(this.nextFrame);
    this.nextFrame = requestAnimationFrame(frame);
  }

  /** The color is the one that the style sheet gives the canvas. */
  paint(width, height) {
    Object.assign(this.canvas, { width, height });
    const context = this.canvas.getContext("2d");
    const image = context.createImageData(width, height);
    this.opacities.forEach((opacity, pixel) => (image.data[4 * pixel + 3] = opacity));
    context.putImageData(image, 0, 0);
    context.globalCompositeOperation = "source-in";
    context.fillStyle = getComputedStyle(this.canvas).color;
    context.fillRect(0, 0, width, height);
  }

  mark(position, color) {
    const [width, height] = [this.positions, this.colors].map((size) => Math.min(Math.max(1 / size, LEAST_MARK), MOST_MARK));
    return box((position + 0.5) / this.positions - width / 2, 1 - (color + 0.5) / this.colors - height / 2, width, height);
  }

  everyOtherBlock(blockSize) {
    const width = blockSize / this.positions;
    if (!blockSize || 1 / width > MOST_BLOCKS) return "";
    return range(Math.ceil(0.5 / width)).map((pair) => box((2 * pair + 1) * width, 0, width, 1)).join("");
  }
}
