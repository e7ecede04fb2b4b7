import { fetchOrders } from "../lib/api.js";
import { totalsBy } from "../lib/collections.js";
import { monthOf } from "../lib/dates.js";
import { formatAxisLabel, percentScale } from "../lib/numbers.js";
import { Bar, element, Page } from "../lib/ui.js";

export default function Reports() {
  const months = totalsBy(fetchOrders(), ({ placed }) => monthOf(placed), "total");
  const toPercent = percentScale(months.map(([, total]) => total));
  const bars = months.map(([month, total]) =>
    element(Bar, { key: month, label: `${month} ${formatAxisLabel(total)}`, percent: toPercent(total) }),
  );
  return element(Page, { title: "Revenue by month" }, bars);
}
