// Node has no global Worker.
__webpack_require__.wc =
  typeof Worker !== "undefined"
    ? Worker
    : typeof process !== "undefined" &&
      process.getBuiltinModule &&
      process.getBuiltinModule("worker_threads").Worker;
