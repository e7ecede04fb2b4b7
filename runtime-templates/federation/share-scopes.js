// A share scope maps a key, then a version, to { get, from, eager, loaded }. Builds hand these objects to each
// other, whichever bundler made them, so the shape is fixed.
const contributions = $code.contributions;
const tokens = {};
const results = {};

const offer = (scope, key, version, get, eager) => {
  const versions = scope[key] || (scope[key] = {});
  const rival = versions[version];
  // Every build decides alike, so the winner does not depend on the order in which they load.
  const wins =
    !rival || (!rival.loaded && (eager === !!rival.eager ? $value.uniqueName > rival.from : eager));
  if (wins) versions[version] = { get, from: $value.uniqueName, eager };
};

const reportFailure = (error) => {
  if ($if.warns) console.warn(`A remote container could not join the share scope: ${error}`);
};

const invite = (containerId, scope, initScope) => {
  const join = (container) => container && container.init && container.init(scope, initScope);
  try {
    const container = __webpack_require__(containerId);
    const joining = container && container.then ? container.then(join) : join(container);
    return joining && joining.then && joining.then(null, reportFailure);
  } catch (error) {
    reportFailure(error);
  }
};

__webpack_require__.S = __webpack_require__.S || {};
// `initScope` lists those who are being initialized, which ends a circle of containers.
__webpack_require__.I = (name, initScope) => {
  initScope = initScope || [];
  const token = tokens[name] || (tokens[name] = {});
  if (initScope.indexOf(token) >= 0) return;
  initScope.push(token);
  if (results[name]) return results[name];

  const scope = __webpack_require__.S[name] || (__webpack_require__.S[name] = {});
  const [provided, containerIds] = contributions[name] || [[], []];
  for (const entry of provided) offer(scope, entry[0], entry[1], entry[2], entry[3]);
  const pending = containerIds.map((id) => invite(id, scope, initScope)).filter(Boolean);
  results[name] = pending.length ? Promise.all(pending).then(() => (results[name] = 1)) : 1;
  return results[name];
};
