const assert = require("node:assert/strict");
const { setTimeout: sleep } = require("node:timers/promises");

const TIMEOUT_MS = Number(process.env.WAIT_MS ?? 60_000);
const POLL_MS = 10;

/** Polls until `read` gives something truthy, and returns that. */
async function waitUntil(read, describe = () => String(read), timeout = TIMEOUT_MS) {
  const deadline = Date.now() + timeout;
  for (;;) {
    const value = await read();
    if (value) return value;
    if (Date.now() > deadline) assert.fail(`Gave up waiting for: ${describe()}`);
    await sleep(POLL_MS);
  }
}

module.exports = { TIMEOUT_MS, waitUntil };
