// Shows the view that the address names.

import { addressOf, readAddress, viewIn } from "./address.js";
import { call } from "./api.js";
import { Assist } from "./assist.js";
import { capitalized, failure, fill, h } from "./dom.js";
import { Play } from "./play.js";
import { Watch } from "./watch.js";

const VIEWS = { assist: Assist, play: Play, watch: Watch };
const main = document.querySelector("main");
let shown = null;
let visits = 0;

async function show() {
  const visit = ++visits;
  const name = Object.hasOwn(VIEWS, viewIn(location.hash)) ? viewIn(location.hash) : "assist";
  const focused = main.contains(document.activeElement) && document.activeElement.name;
  shown?.close();
  markTab(name);
  try {
    const state = readAddress(location.hash);
    state.board ??= VIEWS[name].board;
    const about = await VIEWS[name].prepare(state, await call("board", state.board));
    if (visit !== visits) return;
    shown = new VIEWS[name](state, about, router(name));
    fill(main, shown.element);
    if (focused) main.querySelector(`[name="${CSS.escape(focused)}"]`)?.focus();
  } catch (error) {
    if (visit === visits) fill(main, h("div.card.stack.lost", {}, failure(error, show), startOver(name)));
  }
}

const startOver = (name) => h("a", { href: `#${name}` }, "Start over");

/** How a view changes the address. Every change is a step in the history, so Back undoes it. */
function router(name) {
  function record(state, method = "pushState") {
    history[method](null, "", addressOf(name, state));
    markTab(name);
  }
  return {
    record,
    amend: (state) => record(state, "replaceState"),
    open: (state) => (record(state), show()),
  };
}

/** Each tab leads back to where its view was left. */
function markTab(name) {
  document.title = `${capitalized(name)} · blackpeg`;
  for (const tab of document.querySelectorAll("nav a")) {
    tab.setAttribute("aria-current", tab.dataset.view === name ? "page" : "false");
    if (tab.dataset.view === viewIn(location.hash)) tab.href = location.hash;
  }
}

addEventListener("hashchange", show);
show();
