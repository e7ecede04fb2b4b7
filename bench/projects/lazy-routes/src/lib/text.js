import { marked } from "marked";

export function initialsOf(name) {
  return name.replace(/(\w)\w*\s*/g, "$1");
}

export function fillIn(template, values) {
  return template.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

export function markdownToHtml(text) {
  return marked.parseInline(text);
}
