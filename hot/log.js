// The clients' console output. A dev server's client sets the level.
const RANKS = { info: 0, warning: 1, warn: 1, error: 2 };
const CONSOLE_METHODS = ["log", "warn", "error"];

let threshold = RANKS.info;

function log(level, message) {
  if (RANKS[level] >= threshold) console[CONSOLE_METHODS[RANKS[level]]](message);
}

["group", "groupCollapsed", "groupEnd"].forEach(function (method) {
  log[method] = function (level, message) {
    if (RANKS[level] >= threshold && console[method]) console[method](message);
  };
});

log.setLogLevel = function (level) {
  threshold = level in RANKS ? RANKS[level] : Infinity;
};

/** Only some engines put the message into the stack. */
log.formatError = function (error) {
  const stack = (error && error.stack) || "";
  const message = (error && error.message) || String(error);
  return stack.indexOf(message) >= 0 ? stack : (message + "\n" + stack).trim();
};

module.exports = log;
