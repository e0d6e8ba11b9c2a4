// The server, which knows the rules. Aborting a request ends its computation.

const PATIENCE_MS = 400;

export async function call(job, message, signal) {
  const headers = { "Content-Type": "application/json" };
  let response;
  try {
    response = await fetch(`api/${job}`, { method: "POST", headers, body: JSON.stringify(message), signal });
  } catch (error) {
    throw signal?.aborted ? error : new Error("the server does not answer; start it with `blackpeg serve`");
  }
  if (response.ok) return response.json();
  const refusal = await response.json().catch(() => ({ error: `the server failed with status ${response.status}` }));
  throw new Error(refusal.error);
}

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Requests of which only the newest matters. The promise of an older one never settles. */
export class Channel {
  #turn = 0;
  #flight = null;

  async call(job, message) {
    const turn = this.#turn + 1;
    await this.drop();
    if (turn === this.#turn) {
      const controller = new AbortController();
      const reply = call(job, message, controller.signal);
      this.#flight = { controller, over: reply.catch(() => {}) };
      await this.#flight.over;
      if (turn === this.#turn) return reply;
    }
    return new Promise(() => {});
  }

  /** Forgets the request under way. A quick one may finish, because a killed worker takes a while to replace. */
  async drop() {
    this.#turn += 1;
    const flight = this.#flight;
    if (!flight) return;
    await Promise.race([flight.over, sleep(PATIENCE_MS)]);
    flight.controller.abort();
  }
}
