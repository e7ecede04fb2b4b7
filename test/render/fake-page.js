// A page without a browser, in which a test decides when each script arrives and when each timer fires.
const vm = require("node:vm");

function createPage(read) {
  const scripts = [];
  const timers = new Map();
  const warnings = [];
  let timerCount = 0;
  const head = {
    appendChild(element) {
      element.parentNode = head;
      scripts.push(element);
    },
    removeChild(element) {
      element.parentNode = null;
      scripts.splice(scripts.indexOf(element), 1);
    },
  };
  const createElement = () => {
    let url = "";
    return {
      attributes: {},
      setAttribute(name, value) {
        this.attributes[name] = String(value);
      },
      getAttribute(name) {
        return this.attributes[name] ?? null;
      },
      get src() {
        return url;
      },
      set src(value) {
        this.attributes.src = value;
        url = new URL(value, "https://shop.test/").href;
      },
    };
  };
  const context = vm.createContext({
    document: { head, createElement, getElementsByTagName: () => scripts, scripts },
    location: { origin: "https://shop.test" },
    console: { warn: (message) => warnings.push(message) },
    setTimeout(run, delay) {
      timers.set(++timerCount, { run, delay });
      return timerCount;
    },
    clearTimeout: (id) => timers.delete(id),
  });
  vm.runInContext("var self = this, window = this;", context);
  return {
    window: context,
    scripts,
    timers,
    warnings,
    run: (file) => vm.runInContext(read(file), context),
    /** Sends "load" or "error". */
    fire: (script, type) => script[`on${type}`]?.({ type, target: script }),
  };
}

module.exports = { createPage };
