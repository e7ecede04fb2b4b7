// The channel between a dev server's client, which hears of new builds, and the code that applies them.
const listenersByEvent = Object.create(null);

const emitter = {
  on: function (event, listener) {
    listenersByEvent[event] = (listenersByEvent[event] || []).concat(listener);
    return emitter;
  },
  once: function (event, listener) {
    return emitter.on(event, function callOnce() {
      emitter.off(event, callOnce);
      listener.apply(emitter, arguments);
    });
  },
  off: function (event, listener) {
    listenersByEvent[event] = (listenersByEvent[event] || []).filter(function (other) {
      return other !== listener;
    });
    return emitter;
  },
  emit: function (event) {
    const values = Array.prototype.slice.call(arguments, 1);
    const listeners = listenersByEvent[event] || [];
    listeners.forEach(function (listener) {
      listener.apply(emitter, values);
    });
    return listeners.length > 0;
  },
};
emitter.addListener = emitter.on;
emitter.removeListener = emitter.off;

module.exports = emitter;
