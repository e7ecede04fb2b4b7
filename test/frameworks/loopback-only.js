// Preloaded into every process of a tool. A connection to another machine fails at once, since some tools look for
// updates and have no switch for that.
const fs = require("node:fs");
const net = require("node:net");

const { connect } = net.Socket.prototype;
net.Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = typeof first === "object" ? !first.path && first.host : typeof second === "string" && second;
  if (!host || ["127.0.0.1", "::1", "localhost"].includes(host)) return connect.apply(this, args);
  fs.appendFileSync(process.env.REFUSED_HOSTS_LOG, `${host}\n`);
  this.connecting = true;
  process.nextTick(() => this.destroy(new Error(`The tests do not connect to ${host}`)));
  return this;
};
