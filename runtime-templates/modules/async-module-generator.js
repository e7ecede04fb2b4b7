// Runs a generator as an async function would run, for a target that has only the former: `yield` stands for `await`.
__webpack_require__.aG = (body) => (waitFor, finish) => {
  const iterator = body(waitFor, finish);
  const resume = (method) => (value) => {
    const step = iterator[method](value);
    if (!step.done) Promise.resolve(step.value).then(resume("next"), resume("throw"));
  };
  resume("next")();
};
