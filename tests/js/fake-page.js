// The real schedule and transport, on a page of three pictures that each show a number N.

import { Schedule } from "../../assets/js/plots/schedule.js";
import { Transport } from "../../assets/js/server/transport.js";
import { FakeClock, FakeServer } from "./fakes.js";

const TRAITS = { text: { always: true }, curve: { rests: 1 }, solid: { rests: 6, meshed: true } };

/** A rough frame leaves its curve to the sketch. */
export function frameOf({ query, rough }) {
  const text = new URLSearchParams(query).get("n");
  const [curve, solid] = ["curve", "solid"].map((kind) => ({ kind, text }));
  return { data: { paint: { figures: text, curve: rough ? null : curve, solid } } };
}

export class FakePage {
  state = { n: 8, view: "pattern" };
  facts = { hurried: false, offline: false, asking: 0 };
  /** By id, what each picture shows. */
  shown = {};
  sketched = null;
  dimmed = new Set();
  hidden = new Set();
  paintings = [];
  /** By id, what a painter does before it paints. */
  before = {};
  /** Every state that the schedule has been in. */
  visited = [];
  logged = [];
  gapMs = 0;

  constructor() {
    this.clock = new FakeClock();
    this.server = new FakeServer(this.clock, frameOf);
    const onOffline = (offline) => this.learn({ offline });
    const transport = new Transport({ clock: this.clock, fetch: this.server.fetch, onOffline });
    this.ask = (request, isWanted) => transport.ask("frame", request, isWanted);
    this.schedule = new Schedule({
      clock: this.clock,
      ask: (...asked) => this.ask(...asked),
      wish: (base) => this.#wish(base != null),
      facts: () => this.facts,
      sketchOf: (picture) => this.sketchOf(picture),
      surfaceOf: (id) => this.#surface(id),
      adopt() {},
      publish: (status) => {
        this.status = status;
        if (this.visited.at(-1) !== status.state) this.visited.push(status.state);
      },
      log: (error) => this.logged.push(error.message),
    });
  }

  static async settled() {
    const page = new FakePage();
    await page.set({}).pass(100);
    for (const record of [page.server.requests, page.paintings, page.visited]) record.length = 0;
    return page;
  }

  /** The numbers that the user sees. */
  get seen() {
    return { ...this.shown, curve: this.sketched ?? this.shown.curve };
  }

  get asked() {
    return this.server.requests.map(({ query, rough }) => (rough ? `${query} rough` : query));
  }

  set(changes) {
    Object.assign(this.state, changes);
    this.schedule.refresh();
    return this;
  }

  learn(changes) {
    Object.assign(this.facts, changes);
    return this.set({});
  }

  pass(ms) {
    return this.clock.pass(ms);
  }

  /** Leaves the hand moving. */
  async drag(fromN, toN, stepMs = 16) {
    this.facts.hurried = true;
    for (let n = fromN; n <= toN; n++) await this.set({ n }).pass(stepMs);
  }

  #wish(maySketch) {
    const { hurried } = this.facts;
    const { n, view } = this.state;
    const query = view === "pattern" ? `n=${n}` : `n=${n}&view=${view}`;
    const request = { query, rough: hurried && maySketch };
    return { request, state: { ...this.state }, hurried, gapMs: hurried ? this.gapMs : 0 };
  }

  /** Only the curve has a sketch, and only up to N = 500. */
  sketchOf({ spec, frame }) {
    const { n } = this.state;
    if (spec.kind !== "curve" || n > 500) return null;
    return { key: String(n), isPainted: n === frame.state.n, spec: () => ({ ...spec, text: n }) };
  }

  #surface(id) {
    if (id === "absent") throw new Error("no such element");
    const show = ({ text }, coarse) => {
      this.shown[id] = Number(text);
      this.paintings.push({ id, coarse, atMs: this.clock.nowMs() });
    };
    return {
      traitsOf: ({ kind }) => TRAITS[kind],
      isShown: () => !this.hidden.has(id),
      dim: (dimmed) => this.dimmed[dimmed ? "add" : "delete"](id),
      sketch: ({ text }) => {
        this.before.sketch?.();
        this.sketched = text;
      },
      rubOut: () => (this.sketched = null),
      paint: (...given) => {
        const first = this.before[id]?.();
        return first instanceof Promise ? first.then(() => show(...given)) : show(...given);
      },
    };
  }
}
