// Follows a change from a module up through its importers, until each way has reached a module that accepts it.

/** Returns the `info` of webpack's documentation: what must run again, or else where the update is refused. */
hmr.propagate = (changedId) => {
  const outdatedModules = [changedId];
  const outdatedDependencies = {};
  /** For each outdated module, the shortest way to it from the changed one. */
  const chains = [[changedId]];

  const parentsOf = (state) => state.parents.map(hmr.stateOf).filter(Boolean);
  /** If the parent accepts the module, this also notes that its callback is due. */
  const accepts = (parent, id) => {
    if (parent.accepted[id])
      hmr.add((outdatedDependencies[parent.id] = outdatedDependencies[parent.id] || []), id);
    return parent.accepted[id];
  };
  // A plain stylesheet takes its own updates, and yet an importer that accepts it is told, also through a lazy stand-in.
  const tellImporters = (state) => {
    if (!state.hot._tellsImporters) return;
    for (const parent of parentsOf(state)) if (!accepts(parent, state.id)) tellImporters(parent);
  };

  for (let index = 0; index < outdatedModules.length; index++) {
    const moduleId = outdatedModules[index];
    const chain = chains[index];
    const state = hmr.stateOf(moduleId);
    if (!state) continue;
    if (state.acceptsItself && !state.isInvalidated) {
      tellImporters(state);
      continue;
    }
    const type = state.declinesItself ? "self-declined" : state.isEntry && "unaccepted";
    if (type) return { type, chain, moduleId };
    for (const parent of parentsOf(state)) {
      const parentId = parent.id;
      const longer = chain.concat(parentId);
      if (parent.declined[moduleId]) return { type: "declined", chain: longer, moduleId, parentId };
      if (outdatedModules.indexOf(parentId) >= 0 || accepts(parent, moduleId)) continue;
      delete outdatedDependencies[parentId];
      outdatedModules.push(parentId);
      chains.push(longer);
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
