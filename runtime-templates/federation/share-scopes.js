// By share scope: [this build's offers, the module ids of its remote containers].
const contributions = $code.contributions;
// By share scope: an object whose `ready` is a promise while containers are joining, and 1 afterwards.
const setups = {};

const warn = (error) => {
  if ($if.warns) console.warn(`A remote container could not join the share scope: ${error}`);
};

// Of two offers of one version, the one in use stays. Otherwise an eager one wins, and then the later `uniqueName`.
const addOffer = (scope, [key, version, get, eager]) => {
  const versions = (scope[key] = scope[key] || {});
  const rival = versions[version];
  const lead = rival && (eager - !!rival.eager || $value.uniqueName > rival.from);
  if (!rival || (lead > 0 && !rival.loaded)) versions[version] = { get, from: $value.uniqueName, eager };
};

// Gives a promise only if the container needs time: eager modules must be usable at once.
const invite = (scope, containerId, initScope) => {
  const init = (container) => container && container.init && container.init(scope, initScope);
  try {
    const container = __webpack_require__(containerId);
    const joining = container && container.then ? container.then(init) : init(container);
    return joining && joining.then && joining.then(null, warn);
  } catch (error) {
    warn(error);
  }
};

__webpack_require__.S = {};
__webpack_require__.I = (name, initScope) => {
  const setup = (setups[name] = setups[name] || {});
  // `initScope` lists the setups that wait for this one. A container that waited for itself would never be ready.
  initScope = initScope || [];
  if (initScope.indexOf(setup) >= 0) return;
  initScope.push(setup);
  if (!setup.ready) {
    const scope = (__webpack_require__.S[name] = __webpack_require__.S[name] || {});
    const [offers, containerIds] = contributions[name] || [[], []];
    for (const offer of offers) addOffer(scope, offer);
    const joining = containerIds.map((id) => invite(scope, id, initScope)).filter(Boolean);
    setup.ready = joining.length ? Promise.all(joining).then(() => (setup.ready = 1)) : 1;
  }
  return setup.ready;
};
