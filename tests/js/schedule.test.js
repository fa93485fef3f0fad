import assert from "node:assert/strict";
import { test } from "node:test";
import { LONGEST_GAP_MS } from "../../assets/js/plots/jobs.js";
import { OVERDUE_MS } from "../../assets/js/server/frames.js";
import { LONGEST_WAIT_MS } from "../../assets/js/server/transport.js";
import { FakePage, frameOf } from "./fake-page.js";

const LONG_MS = 600_000;

const all = (n) => ({ figures: n, curve: n, solid: n });
const taking = (afterMs) => (request) => ({ ...frameOf(request), afterMs });
const unless = (n, other) => (request) => (request.query === `n=${n}` ? other : frameOf(request));

function mishap() {
  throw new Error("mishap");
}

function assertSettledAt(page, n) {
  assert.deepEqual(page.status, { state: "settled", settled: true, error: null });
  assert.deepEqual([page.seen, page.sketched, [...page.dimmed]], [all(n), null, []]);
}

function assertStopped(page, state, message) {
  assert.deepEqual([page.status.state, page.status.settled], [state, false]);
  assert.match(page.status.error.message, message);
  assert.ok(page.clock.isIdle);
}

test("a change is unsettled at once, then waits, draws, settles and falls idle", async () => {
  const page = await FakePage.settled();
  page.server.answer = taking(100);
  assert.equal(page.set({ n: 9 }).status.settled, false);
  await page.pass(50);
  assert.deepEqual([page.status.state, page.seen], ["waiting", { ...all(8), curve: 9 }]);
  await page.pass(100);
  assert.deepEqual(page.visited.slice(-3), ["waiting", "drawing", "settled"]);
  assertSettledAt(page, 9);
  assert.ok(page.clock.isIdle);
});

test("a drag keeps one request in flight, and its release does not queue", async () => {
  const page = await FakePage.settled();
  page.server.answer = taking(100);
  await page.drag(9, 20);
  assert.deepEqual([page.status.state, page.seen.curve], ["moving", 20]);
  assert.deepEqual(page.asked, ["n=9 rough", "n=15 rough"]);
  assert.equal(page.learn({ hurried: false }).asked.at(-1), "n=20");
  await page.pass(150);
  assertSettledAt(page, 20);
});

test("frames in a drag keep the gap that is asked for", async () => {
  const page = await FakePage.settled();
  page.gapMs = 250;
  await page.pass(250);
  await page.drag(9, 68);
  assert.equal(page.asked.length, 4);
});

test("paced frames overlap by one, so that a round trip does not set their rate", async () => {
  const page = await FakePage.settled();
  [page.gapMs, page.server.answer] = [96, taking(150)];
  await page.drag(9, 68);
  assert.equal(page.asked.length, 10);
  page.server.answer = taking(30_000);
  await page.drag(69, 400);
  assert.equal(page.asked.length, 12);
});

test("another view does not queue, and the older reply never replaces it", async () => {
  const page = await FakePage.settled();
  page.server.answer = (request) => taking(request.query.includes("view") ? 10 : 500)(request);
  page.set({ n: 9 }).set({ n: 10, view: "waves" });
  assert.deepEqual(page.asked, ["n=9", "n=10&view=waves"]);
  await page.pass(LONG_MS);
  assertSettledAt(page, 10);
  assert.deepEqual([page.asked.length, page.paintings.length], [2, 3]);
});

test("going back to the picture on screen needs no request and no paint", async () => {
  const page = await FakePage.settled();
  await page.set({ n: 9 }).set({ n: 8 }).pass(LONG_MS);
  assertSettledAt(page, 8);
  assert.deepEqual([page.asked, page.paintings], [["n=9"], []]);
});

test("a slow frame is asked for once, and figures that a sketch has outrun are dimmed", async () => {
  const page = await FakePage.settled();
  page.server.answer = taking(10_000);
  await page.set({ n: 9 }).pass(OVERDUE_MS - 50);
  assert.deepEqual([...page.dimmed], []);
  await page.pass(100);
  assert.deepEqual([...page.dimmed], ["figures", "solid"]);
  await page.pass(LONG_MS);
  assertSettledAt(page, 9);
  assert.deepEqual(page.asked, ["n=9"]);
  assert.ok(!page.visited.includes("offline"));
});

test("a slow frame does not hold up the next, and is still good if wanted again", async () => {
  const page = await FakePage.settled();
  page.server.answer = (request) => taking(request.query === "n=9" ? 10_000 : 10)(request);
  page.set({ n: 9 }).set({ n: 10 });
  await page.pass(OVERDUE_MS + 100);
  assertSettledAt(page, 10);
  await page.set({ n: 9 }).pass(10_000);
  assertSettledAt(page, 9);
  assert.deepEqual(page.asked, ["n=9", "n=10"]);
});

test("however the state changes, a slow server has two frames to compute at most", async () => {
  const page = await FakePage.settled();
  page.server.answer = taking(30_000);
  for (let n = 9; n <= 20; n++) await page.set({ n }).pass(2000);
  assert.equal(page.asked.length, 2);
  await page.pass(LONG_MS);
  assertSettledAt(page, 20);
  assert.equal(page.asked.length, 3);
});

for (const [name, answer, message, tries] of [
  ["a 500", { status: 500 }, /status 500/, 3],
  ["a 404", { status: 404 }, /status 404/, 3],
  ["no answer", { afterMs: Infinity }, /No answer/, 1],
  ["a reply without pictures", { data: {} }, /./, 1],
  ["a reply for another page", { data: { paint: { figures: "20", absent: "" } } }, /no such/, 1],
]) {
  test(`${name} after a drag leaves one whole picture, until it is tried again`, async () => {
    const page = await FakePage.settled();
    page.server.answer = unless(20, answer);
    await page.drag(9, 19, 50);
    assert.deepEqual([page.seen.figures, page.shown.curve], [19, 8]);
    page.facts.hurried = false;
    await page.set({ n: 20 }).pass(LONGEST_WAIT_MS + LONG_MS);
    assertStopped(page, "failed", message);
    assert.deepEqual(page.seen, all(8));
    assert.equal(page.asked.filter((query) => query === "n=20").length, tries);
    page.server.answer = frameOf;
    page.schedule.retry();
    await page.pass(100);
    assertSettledAt(page, 20);
  });
}

test("after a failure nothing is sketched until a frame has come", async () => {
  const page = await FakePage.settled();
  page.server.answer = () => ({ status: 500 });
  await page.set({ n: 9 }).pass(LONG_MS);
  await page.drag(10, 30);
  assert.deepEqual([page.status.state, page.seen], ["failed", all(8)]);
  page.server.answer = frameOf;
  await page.drag(31, 90);
  assert.deepEqual([page.status.state, page.status.error, page.sketched], ["moving", null, 90]);
});

test("a refusal is final, keeps the last whole picture, and ends with the next frame", async () => {
  const page = await FakePage.settled();
  page.server.answer = unless(9, { data: { error: "the currents cancel" } });
  await page.set({ n: 9 }).pass(LONG_MS);
  const { state, settled, error } = page.status;
  assert.deepEqual([state, settled, error.message], ["refused", true, "the currents cancel"]);
  assert.deepEqual([page.seen, page.asked], [all(8), ["n=9"]]);
  await page.set({ n: 10 }).pass(100);
  assertSettledAt(page, 10);
});

test("an outage withdraws the sketch, and only the latest state is asked for after it", async () => {
  const page = await FakePage.settled();
  page.server.condition = "down";
  await page.set({ n: 9 }).pass(500);
  await page.set({ n: 10 }).set({ n: 11 }).pass(LONG_MS);
  assert.deepEqual([page.status.state, page.status.settled], ["offline", false]);
  assert.deepEqual(page.seen, all(8));
  page.server.condition = "up";
  page.server.requests.length = 0;
  await page.pass(4000);
  assertSettledAt(page, 11);
  assert.deepEqual(page.asked, ["n=11"]);
});

test("an unexpected error in a request does not stop later ones", async () => {
  const page = await FakePage.settled();
  const { ask } = page;
  page.ask = async () => mishap();
  for (const n of [9, 10, 11]) await page.set({ n }).pass(100);
  assertStopped(page, "failed", /mishap/);
  page.ask = ask;
  await page.set({ n: 12 }).pass(100);
  assertSettledAt(page, 12);
});

for (const [name, fail] of Object.entries({ throws: mishap, rejects: async () => mishap() })) {
  test(`a painter that ${name} is dimmed and told of, while the others go on`, async () => {
    const page = await FakePage.settled();
    page.before.curve = fail;
    await page.set({ n: 9 }).pass(LONG_MS);
    assertStopped(page, "broken", /mishap/);
    assert.deepEqual([page.seen, [...page.dimmed]], [{ ...all(9), curve: 8 }, ["curve"]]);
    assert.deepEqual(page.logged, ["mishap"]);
    delete page.before.curve;
    page.schedule.retry();
    await page.pass(100);
    assertSettledAt(page, 9);
    assert.deepEqual(page.asked, ["n=9"]);
  });
}

test("a painter that threw is tried with the next frame, though its picture is the same", async () => {
  const page = await FakePage.settled();
  page.before.curve = mishap;
  await page.set({ n: 9 }).pass(100);
  delete page.before.curve;
  await page.set({ view: "waves" }).pass(100);
  assertSettledAt(page, 9);
});

test("a sketch that throws is told of once, and gives way to the exact frame", async () => {
  const page = await FakePage.settled();
  page.before.sketch = mishap;
  page.server.answer = taking(100);
  await page.set({ n: 9 }).pass(90);
  assert.deepEqual([page.status.error.message, page.logged], ["mishap", ["mishap"]]);
  await page.pass(LONG_MS);
  assertSettledAt(page, 9);
});

test("a step that always throws stops, and does not spin", async () => {
  const page = await FakePage.settled();
  page.hidden.has = mishap;
  await page.set({ n: 9 }).pass(10_000);
  assertStopped(page, "failed", /mishap/);
});

test("a sketch goes only once the exact picture is under it", async () => {
  const page = await FakePage.settled();
  await page.drag(9, 20);
  page.before.curve = () => new Promise((resolve) => page.clock.after(500, resolve));
  await page.learn({ hurried: false }).pass(400);
  assert.deepEqual([page.status.state, page.shown.curve, page.sketched], ["drawing", 8, 20]);
  await page.pass(200);
  assertSettledAt(page, 20);
});

test("a sketch that cannot go on never falls back to an older picture", async () => {
  const page = await FakePage.settled();
  page.server.answer = taking(500);
  await page.drag(495, 505);
  assert.equal(page.seen.curve, 500);
  await page.learn({ hurried: false }).pass(1000);
  assertSettledAt(page, 505);
});

test("a new look under a sketch paints the picture, and keeps the sketch", async () => {
  const page = await FakePage.settled();
  await page.drag(9, 12);
  page.schedule.redraw(({ id }) => id === "curve");
  await page.pass(50);
  assert.equal(page.paintings.filter(({ id }) => id === "curve").length, 1);
  assert.equal(page.sketched, 12);
});

test("the page is not settled while a painter or another request is at work", async () => {
  const page = await FakePage.settled();
  page.before.solid = () => new Promise((resolve) => page.clock.after(500, resolve));
  await page.set({ n: 9 }).learn({ asking: 1 }).pass(400);
  assert.deepEqual([page.status.state, page.status.settled], ["drawing", false]);
  await page.pass(400);
  assert.deepEqual([page.status.state, page.status.settled], ["waiting", false]);
  await page.learn({ asking: 0 }).pass(20);
  assertSettledAt(page, 9);
});

test("a hidden picture waits until it is shown", async () => {
  const page = await FakePage.settled();
  page.hidden.add("solid");
  await page.set({ n: 9 }).pass(100);
  assert.deepEqual([page.status.settled, page.seen.solid], [true, 8]);
  page.hidden.clear();
  await page.set({}).pass(100);
  assertSettledAt(page, 9);
});

test("in a drag a costly picture rests, within a bound, and is fine again at the end", async () => {
  const page = await FakePage.settled();
  const of = (name) => page.paintings.filter(({ id }) => id === name);
  page.before.solid = () => page.clock.spend(100);
  await page.drag(9, 200);
  const times = of("solid").map(({ atMs }) => atMs);
  // It counts as costly from its third slow frame.
  const gapsMs = times.slice(4).map((atMs, k) => atMs - times[k + 3]);
  assert.ok(gapsMs.length >= 5);
  for (const gapMs of gapsMs) assert.ok(gapMs >= LONGEST_GAP_MS && gapMs <= LONGEST_GAP_MS + 16);
  assert.ok(of("solid").every(({ coarse }) => coarse));
  assert.ok(of("figures").length > 5 * times.length);
  await page.learn({ hurried: false }).pass(1000);
  assertSettledAt(page, 200);
  assert.equal(of("solid").at(-1).coarse, false);
});
