// Scripts need to hear of a change to a stylesheet only if its exports are different.
if (module.hot.data && module.hot.data.exports !== $value.exports) module.hot.invalidate();
else module.hot.accept();
module.hot.dispose((data) => (data.exports = $value.exports));
if ($if.isPlain) module.hot._tellsImporters = true;
