// The `module` that an ES module sees: one whose exports cannot be replaced.
__webpack_require__.hmd = (module) => {
  const view = Object.create(module);
  if (!view.children) view.children = [];
  return Object.defineProperty(view, "exports", {
    enumerable: true,
    set: () => {
      throw new Error(`ES Modules may not assign module.exports: ${module.id} must use export statements`);
    },
  });
};
