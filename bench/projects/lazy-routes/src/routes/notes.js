import { fetchNotes } from "../lib/api.js";
import { formatMoney } from "../lib/numbers.js";
import { fillIn, markdownToHtml } from "../lib/text.js";
import { element, Page } from "../lib/ui.js";

export default function Notes() {
  const notes = fetchNotes().map(({ title, body }) => {
    const html = markdownToHtml(fillIn(body, { limit: formatMoney(50) }));
    return element("p", { key: title, dangerouslySetInnerHTML: { __html: html } });
  });
  return element(Page, { title: "Notes" }, notes);
}
