/* global compareVersions, satisfies */
$include("federation/versions");

// By module id: { scope, key, required, range, singleton, strict, eager, fallback }.
const consumers = $code.consumers;
const loading = {};

const warn = (message) => {
  if ($if.warns) console.warn(message);
};

// Gives the module's factory, or a promise of it.
const choose = (consumer) => {
  const { scope, key, range, strict, fallback } = consumer;
  const versions = (__webpack_require__.S[scope] || {})[key] || {};
  const use = (version) => {
    versions[version].loaded = 1;
    return versions[version].get();
  };
  const offered = Object.keys(versions)
    .filter((version) => !consumer.eager || versions[version].eager || versions[version].loaded)
    .sort((a, b) => compareVersions(b, a));
  if (!offered.length) {
    if (fallback) return fallback();
    throw new Error(`Shared module ${key} is not in the share scope "${scope}", and has no fallback.`);
  }
  // A singleton has no choice: it is the one in use, or else the newest.
  const candidates = consumer.singleton
    ? [offered.filter((version) => versions[version].loaded)[0] || offered[0]]
    : offered;
  const fitting = candidates.filter((version) => !range || satisfies(version, range))[0];
  if (fitting) return use(fitting);
  if (strict && fallback && !consumer.singleton) return fallback();
  const found = candidates.map((version) => `${version} from ${versions[version].from}`).join(", ");
  const problem = `Shared module ${key} must be ${consumer.required}, but the share scope "${scope}" gives ${found}.`;
  if (strict) throw new Error(problem);
  warn(problem);
  return use(candidates[0]);
};

const findFactory = (consumer) => {
  const ready = __webpack_require__.I(consumer.scope);
  return ready && ready.then && !consumer.eager ? ready.then(() => choose(consumer)) : choose(consumer);
};

// The module leaves the cache while it runs, so that a failure is not remembered as empty exports.
const install = (id, getExports) => {
  __webpack_require__.m[id] = (module) => {
    delete __webpack_require__.c[id];
    module.exports = getExports();
  };
};

$value.initialIds.forEach((id) => {
  install(id, () => {
    const factory = findFactory(consumers[id]);
    if (typeof factory === "function") return factory();
    throw new Error(
      `Shared module ${consumers[id].key} is needed at start-up, before it can load. ` +
        'Start the app through import(), or share the module with "eager: true".',
    );
  });
});

if ($if.loadsChunks) {
  const idsByChunk = $value.idsByChunk;
  const load = (id) =>
    new Promise((resolve) => resolve(findFactory(consumers[id]))).then(
      (factory) => install(id, factory),
      (error) => {
        delete loading[id];
        install(id, () => {
          throw error;
        });
      },
    );
  __webpack_require__.f.consumes = (chunkId, promises) => {
    for (const id of idsByChunk[chunkId] || []) promises.push(loading[id] || (loading[id] = load(id)));
  };
}
