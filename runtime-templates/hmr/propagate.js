// Follows a change from a module up through its importers, until each way has reached a module that accepts it.

/** Returns the `info` of webpack's documentation: what must run again, or else where the update is refused. */
hmr.propagate = (changedId) => {
  const outdatedModules = [changedId];
  const outdatedDependencies = {};
  /** For each outdated module, the shortest way to it from the changed one. */
  const chains = [[changedId]];

  for (let index = 0; index < outdatedModules.length; index++) {
    const moduleId = outdatedModules[index];
    const chain = chains[index];
    const state = hmr.stateOf(moduleId);
    if (!state) continue;
    const handlesItself = state.acceptsItself && !state.isInvalidated;
    // A plain stylesheet accepts its own updates, and yet an importer that accepts it is told of them.
    if (handlesItself && !state.hot._tellsImporters) continue;
    const type = state.declinesItself ? "self-declined" : state.isEntry && "unaccepted";
    if (type && !handlesItself) return { type, chain, moduleId };
    for (const parentId of state.parents) {
      const parent = hmr.stateOf(parentId);
      if (!parent) continue;
      const longer = chain.concat(parentId);
      if (parent.declined[moduleId] && !handlesItself) {
        return { type: "declined", chain: longer, moduleId, parentId };
      }
      if (outdatedModules.indexOf(parentId) >= 0) continue;
      if (parent.accepted[moduleId]) {
        hmr.add((outdatedDependencies[parentId] = outdatedDependencies[parentId] || []), moduleId);
      } else if (!handlesItself) {
        delete outdatedDependencies[parentId];
        outdatedModules.push(parentId);
        chains.push(longer);
      }
    }
  }
  return { type: "accepted", moduleId: changedId, outdatedModules, outdatedDependencies };
};

/** Tells the listener in the options of `apply`. Returns the error that aborts the update, unless they ignore it. */
hmr.judge = (info, options) => {
  const { type, chain, moduleId, parentId } = info;
  const outcome = { accepted: "Accepted", unaccepted: "Unaccepted" }[type] || "Declined";
  if (options[`on${outcome}`]) options[`on${outcome}`](info);
  if (!chain || options[`ignore${outcome}`]) return undefined;
  // Tools match on these words.
  const reasons = {
    unaccepted: `${chain[0]} is not accepted`,
    declined: `of declined dependency: ${moduleId} in ${parentId}`,
    "self-declined": `of self decline: ${moduleId}`,
  };
  return new Error(`Aborted because ${reasons[type]}\nUpdate propagation: ${chain.join(" -> ")}`);
};
