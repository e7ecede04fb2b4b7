// The export type "css-style-sheet". A server has no such class, and gets an object that holds the text.
__webpack_require__.cs = (text) => {
  const sheet = typeof CSSStyleSheet === "undefined" ? {} : new CSSStyleSheet();
  if (!sheet.replaceSync) sheet.replaceSync = (cssText) => void (sheet.cssText = cssText);
  sheet.replaceSync(text);
  return sheet;
};
