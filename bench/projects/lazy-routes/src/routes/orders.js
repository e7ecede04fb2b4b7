import { fetchOrders } from "../lib/api.js";
import { newestFirst } from "../lib/collections.js";
import { timeAgo } from "../lib/dates.js";
import { element, Page } from "../lib/ui.js";

export default function Orders() {
  const rows = newestFirst(fetchOrders(), "placed").map(
    ({ id, customer, placed }) => `${id} ${customer} ${timeAgo(placed)}`,
  );
  return element(Page, { title: "Orders" }, rows.join(", "));
}
