// Assist: advice for the game on your table.

import { Channel, call } from "./api.js";
import { boardOf } from "./boards.js";
import { announce, ask, button, capitalized, failure, field, fill, form, guesses, h } from "./dom.js";
import { AnswerEditor, GuessEditor } from "./editor.js";
import { oddsTable } from "./odds.js";
import { Pegs } from "./pegs.js";
import { card, rowLine, tablePicker, tableView, vetTable } from "./table.js";

const MOST_FIXES = 8;

export class Assist {
  static board = boardOf(4, 6);
  static prepare = (state, about) => vetTable(state.board, state.rows).then(() => about);

  channel = new Channel();
  list = h("ol.rows");
  verdict = h("div.verdict");
  side = h("div.side");

  constructor({ board, rows }, about, router) {
    Object.assign(this, { board, rows, router, pegs: new Pegs(board, about.symbols) });
    this.next = this.rowForm("Add row", (row) => this.add(row));
    this.element = tableView({
      title: "Help with your game",
      lead: "Play the suggested guess or your own, then enter the pegs that it got.",
      tools: [
        tablePicker(board, about.title, (chosen) => router.open({ board: chosen })),
        button("Paste clues", () => this.paste(), "plain", { name: "paste" }),
        button("Clear", () => router.open({ board }), "plain", { name: "clear" }),
      ],
      positions: board.positions,
      board: [this.list, this.verdict, this.next.element],
      side: this.side,
    });
    this.drawRows();
    this.advise();
  }

  close = () => this.channel.drop();

  rowForm(verb, submit, ...others) {
    const answer = new AnswerEditor(this.pegs);
    const guess = new GuessEditor(this.pegs, () => answer.focus());
    const line = rowLine(0, guess.holes);
    function read() {
      if (guess.code.every((color) => color < 0)) throw new Error("place the pegs of the guess first");
      return submit({ guess: [...guess.code], ...answer.get() });
    }
    const actions = h("div.actions", {}, h("button.primary", {}, verb), others);
    const element = form("form.composer", read, line, guess.palette, answer.element, actions);
    return { element, guess, answer, number: (index) => fill(line.firstChild, `${index + 1}`) };
  }

  add(row) {
    this.next.guess.set([]);
    this.next.answer.set({ black: 0, white: 0 });
    this.change([...this.rows, row]);
    this.next.guess.focus();
  }

  change(rows) {
    this.rows = rows;
    this.router.record(this);
    this.drawRows();
    this.advise();
  }

  /** Puts `rows`, one or none, in place of a row. */
  replace(index, ...rows) {
    this.change(this.rows.toSpliced(index, 1, ...rows));
    this.focusRow(index);
  }

  focusRow = (index) => (this.list.children[index]?.querySelector("button") ?? this.next.guess).focus();

  drawRows() {
    const item = (row, index) => {
      const edit = button("Edit", () => this.edit(index), "quiet", { "aria-label": `Edit row ${index + 1}` });
      return h("li", {}, rowLine(index, this.pegs.code(row.guess), this.pegs.answer(row), edit), h("div.fixes"));
    };
    fill(this.list, this.rows.map(item));
    this.next.number(this.rows.length);
  }

  edit(index) {
    this.cancelEdit?.();
    const item = this.list.children[index];
    const remove = button("Remove", () => this.replace(index));
    const cancel = () => (this.cancelEdit(), this.focusRow(index));
    const editor = this.rowForm("Save", (row) => this.replace(index, row), remove, button("Cancel", cancel, "quiet"));
    this.cancelEdit = () => editor.element.remove();
    editor.element.addEventListener("keydown", (event) => event.key === "Escape" && cancel());
    editor.number(index);
    editor.guess.set(this.rows[index].guess);
    editor.answer.set(this.rows[index]);
    item.append(editor.element);
    editor.guess.focus();
  }

  paste() {
    const text = h("textarea", { rows: 7, required: true, spellcheck: "false", placeholder: "1122 1 0\n1344 0 1" });
    const submit = async () => this.router.open(await call("paste", { board: this.board, text: text.value }));
    const help = "One clue a line: the guess, then its black and white pegs. They replace the rows on the board.";
    ask("Paste clues", "Use these clues", submit, h("p.muted", {}, help), field("Clues", text));
  }

  async advise() {
    this.side.ariaBusy = "true";
    if (!this.next.guess.touched) this.next.guess.set([]);
    try {
      this.show(await this.channel.call("advise", { board: this.board, rows: this.rows }));
    } catch (error) {
      fill(this.verdict, failure(error, () => this.advise()));
      fill(this.side);
    }
    this.side.ariaBusy = "false";
  }

  show(advice) {
    const { won, suggestion, diagnosis } = advice;
    const hadFocus = this.next.element.contains(document.activeElement);
    this.next.element.hidden = !suggestion;
    fill(this.verdict, won && h("p.solved", {}, `Solved in ${guesses(this.rows.length)}.`));
    fill(this.side, suggestion && this.suggestionCard(suggestion), diagnosis ? this.diagnosisCard(diagnosis) : this.codesCard(advice));
    diagnosis?.suspects.forEach((suspect) => this.markSuspect(suspect));
    if (suggestion && !this.next.guess.touched) this.next.guess.set(suggestion.guess);
    if (!suggestion && hadFocus) this.focusRow(this.rows.length - 1);
    announce(suggestion ? `${advice.left} left. Try ${this.pegs.spell(suggestion.guess)}.` : (won ? this.verdict : this.side).innerText);
  }

  markSuspect({ row, answers }) {
    const fix = (answer) => {
      const words = this.pegs.spellAnswer(answer);
      const apply = () => this.replace(row, { ...this.rows[row], ...answer });
      return button([this.pegs.answer(answer), words], apply, "fix", { "aria-label": `Change row ${row + 1} to ${words}` });
    };
    const item = this.list.children[row];
    const more = answers.length > MOST_FIXES && h("span", {}, `and ${answers.length - MOST_FIXES} more`);
    item.classList.add("suspect");
    fill(item.querySelector(".fixes"), h("p", {}, "This row would fit with"), answers.slice(0, MOST_FIXES).map(fix), more);
  }

  diagnosisCard({ suspects, remarks }) {
    const rows = new Intl.ListFormat("en", { type: "disjunction" }).format(suspects.map(({ row }) => `${row + 1}`));
    const check = suspects.length > 0 && h("p", {}, `Check row ${rows} against your board, and pick the answer that you see there.`);
    return card("Contradiction", h("p.figure.alarming", {}, "No code fits"), check, remarks.map((remark) => h("p.muted", {}, remark)));
  }

  suggestionCard({ guess, why }) {
    const use = button("Use it", () => (this.next.guess.set(guess), this.next.guess.focus()), "quiet");
    return card("Suggested guess", h("div.spread.suggestion", {}, this.pegs.code(guess), use), h("p.muted", {}, why));
  }

  codesCard({ won, left, exact, codes, probabilities }) {
    const source = exact ? "How often each color stands at each position, in percent." : "Percentages, estimated from a sample.";
    return card(
      won ? "The secret" : "Still possible",
      !won && h("p.figure", {}, capitalized(left)),
      codes.length > 0 && h("div.codes", {}, codes.map((code) => this.pegs.code(code, won ? "full" : "small"))),
      probabilities && codes.length !== 1 && [oddsTable(this.pegs, probabilities), h("p.fine", {}, source)],
    );
  }
}
