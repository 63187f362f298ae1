// Loaded before each example's command, so that one which would reach another machine fails instead.
const { Socket } = require("node:net");

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = (typeof first === "object" ? first.host : typeof second === "string" && second) || "localhost";
  if (/^(localhost|127\.0\.0\.1|::1)$/.test(host)) return connect.apply(this, args);
  throw new Error(`An example must not contact ${host}.`);
};
