const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Dependency, Module, ModuleGraph } = require("../..");

test("an edge can be reset, and adopted by another graph", () => {
  const [origin, target, other] = [1, 2, 3].map(() => new Module("javascript/auto"));
  const [first, second] = [new ModuleGraph(), new ModuleGraph()];
  const dependency = new Dependency();
  first.setResolvedModule(origin, dependency, target);
  first.updateModule(dependency, other);
  const connection = first.getConnection(dependency);

  second.adoptConnections([connection]);
  assert.equal(second.getModule(dependency), target);
  assert.equal(connection.reset(false).module, target);
  assert.equal(connection.isActive(undefined), false);
});
