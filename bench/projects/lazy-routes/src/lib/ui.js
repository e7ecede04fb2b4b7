import { createElement } from "react";

export const element = (...parts) => createElement(...parts);

export function Page({ title, children }) {
  return element("section", null, element("h2", null, title), " ", children);
}

export function Bar({ label, percent }) {
  return element("div", { style: { width: `${percent}%` } }, `${label} ${percent}% `);
}
