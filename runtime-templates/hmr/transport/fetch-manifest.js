__webpack_require__.hmrM = () =>
  fetch(__webpack_require__.p + __webpack_require__.hmrF()).then((response) => {
    if (response.status === 404) return undefined;
    if (!response.ok) throw new Error(`Failed to fetch update manifest ${response.statusText}`);
    return response.json();
  });
