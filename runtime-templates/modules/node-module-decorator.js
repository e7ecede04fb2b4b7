// Adds the properties of Node's `module` that packages commonly look at.
__webpack_require__.nmd = (module) => {
  module.paths = [];
  if (!module.children) module.children = [];
  return module;
};
