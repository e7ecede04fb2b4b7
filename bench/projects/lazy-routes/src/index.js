import { lazy, Suspense } from "react";
import { createRoot } from "react-dom/client";
import { fetchOrders, fetchUser } from "./lib/api.js";
import { sumOf } from "./lib/collections.js";
import { formatDate, today } from "./lib/dates.js";
import { formatMoney } from "./lib/numbers.js";
import { initialsOf } from "./lib/text.js";
import { element } from "./lib/ui.js";

const ROUTES = {
  orders: lazy(() => import("./routes/orders.js")),
  reports: lazy(() => import("./routes/reports.js")),
  calendar: lazy(() => import("./routes/calendar.js")),
  notes: lazy(() => import("./routes/notes.js")),
};

function App() {
  const revenue = formatMoney(sumOf(fetchOrders(), "total"));
  // Without a route in the address, all are shown.
  const shown = Object.keys(ROUTES).filter((name) => name.startsWith(location.hash.slice(1)));
  return element(
    "main",
    null,
    element("header", null, `${initialsOf(fetchUser().name)}, ${formatDate(today())}: ${revenue}`),
    element(Suspense, null, ...shown.map((name) => element(ROUTES[name]))),
  );
}

createRoot(document.body.appendChild(document.createElement("div"))).render(element(App));
