module.hot.accept();
module.hot._tellsImporters = true;
if ($if.isPage) {
  const page = {
    head: $code.head,
    body: $code.body,
    title: $value.title,
    runsScripts: $value.runsScripts,
    globalScripts: $value.globalScripts,
  };
  const shown = module.hot.data && module.hot.data.page;
  module.hot.dispose((data) => (data.page = page));

  // Scripts and styles add elements to the head at run time, so only those that the edit touched are replaced.
  const elementsOf = (html) => {
    const holder = document.createElement("div");
    holder.innerHTML = html;
    return [].filter.call(holder.children, (element) => element.nodeName !== "TITLE");
  };
  const findTwin = (elements, element) =>
    [].filter.call(elements, (other) => other.outerHTML === element.outerHTML)[0];
  // A script that came from innerHTML never runs.
  const runnableCopy = (script) => {
    const copy = document.createElement("script");
    [].forEach.call(script.attributes, (attribute) => copy.setAttribute(attribute.name, attribute.value));
    copy.textContent = script.textContent;
    return copy;
  };
  // Gives false if the head cannot be patched: a script that has run cannot be taken back.
  const patchHead = () => {
    const before = elementsOf(shown.head);
    const after = elementsOf(page.head);
    const removed = before.filter((element) => !findTwin(after, element));
    const isStuck = (element) => element.nodeName === "SCRIPT" || !findTwin(document.head.children, element);
    if (removed.some(isStuck)) return false;
    const outdated = removed.map((element) => findTwin(document.head.children, element));
    let next = null;
    for (const element of after.reverse()) {
      if (findTwin(before, element)) {
        next = findTwin(document.head.children, element) || next;
      } else {
        const added = element.nodeName === "SCRIPT" ? runnableCopy(element) : element;
        document.head.insertBefore(added, next || outdated[0] || null);
        next = added;
      }
    }
    for (const element of outdated) if (element.parentNode) document.head.removeChild(element);
    return true;
  };

  if (shown && typeof document !== "undefined") {
    // A new body would lack all that the page's scripts have put into the old one.
    const losesState = page.body !== shown.body && (page.runsScripts || shown.runsScripts);
    if (losesState || (page.runsScripts && page.globalScripts !== shown.globalScripts) || !patchHead()) {
      window.location.reload();
    } else {
      if (page.title !== shown.title) document.title = page.title;
      if (page.body !== shown.body) document.body.innerHTML = page.body;
    }
  }
}
