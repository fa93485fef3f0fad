import assert from "node:assert/strict";
import { test } from "node:test";
import { NOTICEABLE_MS, Progress } from "../../assets/js/lib/progress.js";
import { Failure, LONGEST_WAIT_MS, Refusal, Transport } from "../../assets/js/server/transport.js";
import { FakeClock, FakeServer } from "./fakes.js";

const GOOD = { data: { text: "done" } };
const LONG_MS = 600_000;

/** The server gives each of `answers` in turn, and the last from then on. */
function connect(...answers) {
  const [clock, banners] = [new FakeClock(), []];
  const server = new FakeServer(clock, () => (answers.length > 1 ? answers.shift() : answers[0]));
  const onOffline = (offline) => banners.push(offline);
  const transport = new Transport({ clock, fetch: server.fetch, onOffline });
  function ask(request = { what: "tables" }, isWanted = undefined, isMoving = false) {
    const outcome = {};
    transport.ask("export", request, isWanted, isMoving).then(
      (reply) => (outcome.reply = reply),
      (error) => (outcome.error = error),
    );
    return outcome;
  }
  return { clock, server, banners, ask, transport };
}

test("a quick answer costs one request and leaves no timer", async () => {
  const { clock, server, ask } = connect(GOOD);
  const outcome = ask();
  await clock.pass(10);
  assert.deepEqual(outcome, { reply: GOOD.data });
  assert.deepEqual([server.requests, server.probes], [[{ what: "tables" }], 0]);
  assert.ok(clock.isIdle);
});

test("a slow answer is asked for once, and the server is not called absent", async () => {
  const { clock, server, banners, ask } = connect({ ...GOOD, afterMs: LONGEST_WAIT_MS - 1 });
  const outcome = ask();
  await clock.pass(LONG_MS);
  assert.deepEqual([outcome, server.requests.length, banners], [{ reply: GOOD.data }, 1, []]);
});

test("an answer that never comes is given up at the bound, and not asked for again", async () => {
  const { clock, server, banners, ask } = connect({ afterMs: Infinity });
  const outcome = ask();
  await clock.pass(LONGEST_WAIT_MS - 1);
  assert.deepEqual(outcome, {});
  await clock.pass(10);
  assert.ok(outcome.error instanceof Failure);
  assert.match(outcome.error.message, /within 90 seconds/);
  assert.deepEqual([server.requests.length, server.aborted, banners], [1, 1, []]);
  assert.ok(clock.isIdle);
});

test("equal requests that overlap share one, and later ones do not", async () => {
  const { clock, server, ask } = connect(GOOD);
  const outcomes = [ask(), ask(), ask({ what: "pattern" })];
  await clock.pass(10);
  assert.deepEqual(outcomes, Array(3).fill({ reply: GOOD.data }));
  assert.equal(server.requests.length, 2);
  ask();
  assert.equal(server.requests.length, 3);
});

const MISHAPS = {
  ...Object.fromEntries([404, 408, 429, 500, 502, 503, 504].map((status) => [status, { status }])),
  "a dropped connection": { dropped: true },
  "a page that is not JSON": { body: "<h1>Sign in to the network</h1>" },
};

for (const [name, mishap] of Object.entries(MISHAPS)) {
  test(`${name}, once, is mended in silence`, async () => {
    const { clock, banners, ask } = connect(mishap, GOOD);
    const outcome = ask();
    await clock.pass(1000);
    assert.deepEqual([outcome, banners], [{ reply: GOOD.data }, []]);
  });

  test(`${name}, every time, fails after three tries`, async () => {
    const { clock, server, banners, ask } = connect(mishap);
    const outcome = ask();
    await clock.pass(LONG_MS);
    assert.ok(outcome.error instanceof Failure);
    assert.deepEqual([server.requests.length, banners, clock.isIdle], [3, [], true]);
  });

  test(`${name}, after long work, does not start that work again`, async () => {
    const { clock, server, ask } = connect({ ...mishap, afterMs: 60_000 });
    const outcome = ask();
    await clock.pass(LONG_MS);
    assert.ok(outcome.error instanceof Failure);
    assert.equal(server.requests.length, 1);
  });
}

for (const [answer, message] of [
  [{ data: { error: "the currents cancel" } }, "the currents cancel"],
  [{ status: 400, body: '{"error": "n must be whole"}' }, "n must be whole"],
  [{ status: 413, body: "<html>" }, "The server could not do that (status 413)."],
]) {
  test(`a refusal is final: ${message}`, async () => {
    const { clock, server, ask } = connect(answer);
    const outcome = ask();
    await clock.pass(LONG_MS);
    assert.ok(outcome.error instanceof Refusal);
    assert.deepEqual([outcome.error.message, server.requests.length], [message, 1]);
  });
}

for (const condition of ["down", "silent"]) {
  test(`a server that is ${condition} is only probed, and asked again on its return`, async () => {
    const { clock, server, banners, ask } = connect(GOOD);
    server.condition = condition;
    const outcomes = [ask(), ask({ what: "pattern" })];
    await clock.pass(25_000);
    assert.deepEqual(banners, [true]);
    await clock.pass(LONG_MS);
    assert.deepEqual([outcomes, server.requests.length], [[{}, {}], 2]);
    assert.ok(server.probes < LONG_MS / 2500, `${server.probes} probes`);
    server.condition = "up";
    await clock.pass(15_000);
    assert.deepEqual(outcomes, Array(2).fill({ reply: GOOD.data }));
    assert.deepEqual(banners, [true, false]);
  });
}

test("a probe that queues behind the page's own requests proves nothing", async () => {
  const { clock, server, banners, ask } = connect({ ...GOOD, afterMs: 60_000 });
  const outcomes = [1, 2, 3, 4, 5, 6].map((k) => ask({ k }));
  server.condition = "silent";
  await clock.pass(LONG_MS);
  assert.deepEqual([outcomes, banners], [Array(6).fill({ reply: GOOD.data }), []]);
});

test("a lost request that nobody wants any more is not repeated", async () => {
  const { clock, server, ask } = connect({ dropped: true });
  const outcome = ask({}, () => false);
  await clock.pass(LONG_MS);
  assert.deepEqual([outcome, server.requests.length], [{ reply: null }, 1]);
});

test("the sign of progress shows for slow work alone, until the last of it ends", async () => {
  const [clock, signs] = [new FakeClock(), []];
  const progress = new Progress(clock, (slow) => signs.push([slow, clock.nowMs()]));
  progress.during(new Promise((resolve) => clock.after(NOTICEABLE_MS - 1, resolve)));
  await clock.pass(1000);
  progress.during(new Promise((resolve) => clock.after(2000, resolve)));
  const failing = assert.rejects(progress.during(new Promise((_, no) => clock.after(5000, no))));
  await clock.pass(LONG_MS);
  await failing;
  assert.deepEqual(signs, [
    [true, 1000 + NOTICEABLE_MS],
    [false, 6000],
  ]);
});

const BUSY = { status: 503, headers: { "Retry-After": "1", "Beamroom-Gap-Ms": "400" } };

test("a request that is put off is made again until it is answered", async () => {
  const { clock, server, banners, ask } = connect(...Array(9).fill(BUSY), GOOD);
  const outcome = ask();
  await clock.pass(LONG_MS);
  assert.deepEqual([outcome, server.requests.length, banners], [{ reply: GOOD.data }, 10, []]);
});

test("a server that stays busy is said to be so, within the bound", async () => {
  const { clock, ask } = connect(BUSY);
  const outcome = ask();
  await clock.pass(LONGEST_WAIT_MS + 2000);
  assert.match(outcome.error.message, /busy/);
});

test("a moving hand's frame is not asked for again, and the page learns the gap", async () => {
  const { clock, server, ask, transport } = connect(BUSY);
  const outcome = ask({}, undefined, true);
  await clock.pass(LONG_MS);
  assert.deepEqual([outcome, server.requests.length, transport.gapMs], [{ reply: null }, 1, 400]);
  assert.match(server.path, /\?moving$/);
});
