// Stands in for a module that is compiled on demand. Its exports are a promise of the real ones.
let settle;
let onError = () => {};
module.exports = $if.active
  ? $code.loadOriginal
  : new Promise((resolve, reject) => {
      settle = resolve;
      onError = reject;
    });
const stopWaiting = $code.client.keepAlive({ data: $value.data, active: $value.active, module, onError });

if (module.hot) {
  // Whoever imported the last stand-in is still waiting.
  if (module.hot.data && module.hot.data.settle) module.hot.data.settle(module.exports);
  if ($if.active) module.hot._tellsImporters = true;
  else module.hot.accept();
  module.hot.dispose((data) => {
    data.settle = settle;
    stopWaiting(data);
  });
}
