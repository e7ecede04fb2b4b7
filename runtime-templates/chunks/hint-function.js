// The prefetch or the preload function, which asks the handler of each kind of content.
$code.handlers = {};
$code.hint = (chunkId) => {
  for (const kind of Object.keys($code.handlers)) $code.handlers[kind](chunkId);
};
