// What Assist and Play share: the frame around a peg board.

import { call } from "./api.js";
import { TABLE_PRESETS, boardPicker } from "./boards.js";
import { h } from "./dom.js";

/** Has the server check a board and its rows before they are drawn. Resolves to whether a row has won. */
export const vetTable = async (board, rows = []) => (await call("table", { board, rows })).won;

export const tablePicker = (board, title, choose) =>
  boardPicker({ presets: TABLE_PRESETS, board, title, choose, vet: vetTable });

export function tableView({ title, lead, tools, positions, board, side }) {
  const size = positions > 10 ? "long" : positions > 5 ? "middle" : "short";
  return h(
    "div.view",
    {},
    h("div.intro", {}, h("div", {}, h("h1", {}, title), h("p.lead", {}, lead)), h("div.tools", {}, tools)),
    h("div.columns", {}, h(`section.card.board.${size}`, { "aria-label": "Peg board" }, board), side),
  );
}

export const rowLine = (index, ...children) => h("div.line", {}, h("span.ordinal", {}, `${index + 1}`), children);

export const card = (title, ...children) => h("section.card.stack", {}, h("h2.label", {}, title), children);
