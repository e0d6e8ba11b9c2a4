// Composing a row, by pointer or by keyboard.

import { announce, button, fill, h, range, select } from "./dom.js";

const MOST_CHIPS = 6;

/** Holes to fill and a palette to fill them from. Each is one stop for Tab; the arrow keys move within it. */
export class GuessEditor {
  /** Whether the user has changed a peg since `set`. */
  touched = false;
  #typed = "";

  /** `confirm` is what Enter does. */
  constructor(pegs, confirm) {
    Object.assign(this, { pegs, confirm });
    this.slots = range(pegs.positions).map((at) => button(null, () => this.#move(at), "slot"));
    const onkeydown = (event) => this.#onKey(event);
    this.holes = h("div.code.full", { role: "toolbar", "aria-label": "Guess", onkeydown }, this.slots);
    this.palette = this.#palette();
    this.set([]);
  }

  set(code) {
    this.code = range(this.pegs.positions).map((at) => code[at] ?? -1);
    this.touched = false;
    this.#move(0);
  }

  focus = () => this.slots[this.at].focus();

  #palette() {
    const choice = (color) =>
      button(this.pegs.peg(color), () => this.#pick(color), "slot", {
        "aria-label": `Place ${this.pegs.name(color)}`,
        tabindex: color ? -1 : 0,
      });
    const erase = button(h("span.peg.eraser", {}, "←"), () => this.#erase(), "slot", { "aria-label": "Erase", tabindex: -1 });
    const choices = [...range(this.pegs.symbols.length).map(choice), erase];
    const onkeydown = (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (step) choices.at((choices.indexOf(event.target) + step) % choices.length).focus();
      else if (event.key !== "Enter" && event.key !== " ") this.#onKey(event);
    };
    return h("div.palette", { role: "toolbar", "aria-label": "Colors", onkeydown }, choices);
  }

  #onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const actions = {
      ArrowLeft: () => this.#move(this.at - 1),
      ArrowRight: () => this.#move(this.at + 1),
      " ": () => this.#typed && this.#move(this.at + 1),
      Backspace: () => this.#erase(),
      Delete: () => this.#put(-1),
      Enter: this.confirm,
    };
    if (Object.hasOwn(actions, event.key)) actions[event.key]();
    else if (event.key.length === 1) this.#type(event.key);
    else return;
    event.preventDefault();
    if (event.key !== "Enter") this.focus();
  }

  /** Keys spell a color's name. The cursor moves on once no other name begins so, or with the space bar. */
  #type(key) {
    const typed = this.#typed + key;
    const colors = range(this.pegs.symbols.length);
    const beginning = (fold) => colors.filter((color) => fold(this.pegs.name(color)).startsWith(fold(typed)));
    const exactly = beginning((text) => text);
    const matches = exactly.length ? exactly : beginning((text) => text.toLowerCase());
    if (!matches.length) return;
    this.#put(matches.find((color) => this.pegs.name(color).length === typed.length) ?? matches[0]);
    if (matches.length === 1) this.#move(this.at + 1);
    else this.#typed = typed;
  }

  #pick(color) {
    announce(`Position ${this.at + 1}: ${this.pegs.name(color)}`);
    this.#put(color);
    this.#move(this.at + 1);
  }

  #erase() {
    if (this.code[this.at] < 0) this.#move(this.at - 1);
    this.#put(-1);
  }

  #put(color) {
    this.code[this.at] = color;
    this.touched = true;
    this.#move(this.at);
  }

  #move(at) {
    this.at = Math.max(0, Math.min(at, this.slots.length - 1));
    this.#typed = "";
    this.slots.forEach((slot, position) => {
      fill(slot, this.pegs.peg(this.code[position]));
      slot.ariaLabel = `Position ${position + 1}: ${this.pegs.name(this.code[position])}`;
      slot.tabIndex = position === this.at ? 0 : -1;
      slot.classList.toggle("cursor", position === this.at);
    });
  }
}

/** The counts of black and white pegs, as fields of the form that holds it. */
export class AnswerEditor {
  constructor(pegs) {
    const counts = range(pegs.positions + 1);
    const chip = (name, value) => h("label", {}, h("input", { type: "radio", name, value, checked: !value }), `${value}`);
    const chooser = (name, label) =>
      pegs.positions > MOST_CHIPS
        ? select(counts.map((count) => [count, `${count}`]), 0, { name, "aria-label": label })
        : h("div.chips", { role: "radiogroup", "aria-label": label }, counts.map((count) => chip(name, count)));
    const line = (name, word) => [h("span.key-name", {}, h("span.keys", {}, h(`i.${name}`)), word), chooser(name, `${word} pegs`)];
    this.element = h("fieldset.answer", { "aria-label": "Answer", onkeydown: (event) => this.#onKey(event) }, line("black", "Black"), !pegs.blackOnly && line("white", "White"));
  }

  focus = (name = "black") => this.element.querySelector(`[name=${name}]:is(select, :checked)`)?.focus();

  /** A digit picks that count, and goes on from black to white. */
  #onKey(event) {
    if (event.key === "Enter") {
      event.preventDefault();
      this.element.form.requestSubmit();
    } else if (/^\d$/.test(event.key) && event.target.type === "radio") {
      event.target.form.elements[event.target.name].value = event.key;
      this.focus(event.target.name);
      this.focus("white");
    }
  }

  get() {
    const { black, white } = this.element.form.elements;
    return { black: Number(black.value), white: Number(white?.value ?? 0) };
  }

  set(answer) {
    const { black, white } = this.element.form.elements;
    black.value = answer.black;
    if (white) white.value = answer.white;
  }
}
