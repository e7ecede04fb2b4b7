import { deliveryDate, formatDate, monthGrid, today } from "../lib/dates.js";
import { element, Page } from "../lib/ui.js";

export default function Calendar() {
  const days = monthGrid(today());
  const delivery = formatDate(deliveryDate(today()));
  return element(
    Page,
    { title: "Calendar" },
    `${days.length} days from ${formatDate(days[0])}, delivery on ${delivery}`,
  );
}
