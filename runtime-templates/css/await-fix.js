// A running page outlives a stylesheet that fails to build, and takes the update that mends it.
module.hot.accept();
module.hot.dispose((data) => (data.exports = module.hot.data && module.hot.data.exports));
if (!module.hot.data) $code.failure;
