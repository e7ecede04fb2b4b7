// With chunk ids, queues `callback` until those are loaded. Without, runs what is due and returns the last
// result. Lower priorities go first, and an odd one also waits until every lower one has run.
// Each kind of chunk loading adds a property to this function that tells whether a chunk is loaded.
const queue = [];
const isLoaded = (chunkId) =>
  Object.keys(__webpack_require__.O).every((kind) => __webpack_require__.O[kind](chunkId));

__webpack_require__.O = (result, chunkIds, callback, priority) => {
  if (chunkIds) {
    priority = priority || 0;
    queue.splice(queue.filter((task) => task[2] <= priority).length, 0, [chunkIds, callback, priority]);
    return;
  }
  for (let index = 0; index < queue.length; index++) {
    const [awaitedIds, run, rank] = queue[index];
    if ((rank & 1 && queue[0][2] < rank) || !awaitedIds.every(isLoaded)) continue;
    queue.splice(index--, 1);
    const value = run();
    if (value !== undefined) result = value;
  }
  return result;
};
