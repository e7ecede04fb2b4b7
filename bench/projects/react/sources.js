// The text of each kind of file in the generated React app.
const COMPONENTS_PER_STYLESHEET = 10;
const TEXT_FUNCTIONS = ["camelCase", "capitalize", "kebabCase", "snakeCase", "startCase", "upperFirst"];
const DATE_FUNCTIONS = ["addDays", "addMonths", "addWeeks", "addYears", "subDays"];

const sheetOf = (id) => Math.floor(id / COMPONENTS_PER_STYLESHEET);

function component(id, revision) {
  const spell = TEXT_FUNCTIONS[id % TEXT_FUNCTIONS.length];
  const shift = DATE_FUNCTIONS[id % DATE_FUNCTIONS.length];
  return `import { useMemo, useState } from "react";
import { ${spell}, sortBy } from "lodash-es";
import { ${shift}, format } from "date-fns";
import { themeName } from "../theme";
import "../styles/sheet${sheetOf(id)}.css";

const ITEMS = [
  { name: "first item of ${id}", rank: ${id % 7} },
  { name: "second item of ${id}", rank: ${id % 5}, details: { note: "note ${id}" } },
];

export default function Card${id}({ title = "card ${id}", ...rest }) {
  const [offset, setOffset] = useState(${id % 28});
  const items = useMemo(() => sortBy(ITEMS, "rank"), []);
  const due = format(${shift}(new Date(2024, 0, 1), offset), "yyyy-MM-dd");
  return (
    <article id="card${id}" className="sheet${sheetOf(id)}" data-revision="${revision}" data-theme={themeName()} {...rest}>
      <h2>{${spell}(title)}</h2>
      <time>{due}</time>
      <ul>
        {items.map(({ name, details }) => (
          <li key={name}>{details?.note ?? name}</li>
        ))}
      </ul>
      <button onClick={() => setOffset((previous) => previous + 1)}>Later</button>
    </article>
  );
}
`;
}

/** The module that every component imports. */
function theme(revision) {
  return `export function themeName() {
  return "theme${revision}";
}
`;
}

function stylesheet(id) {
  return `.sheet${id} { position: relative; z-index: ${id + 1}; padding: ${id % 16}px; }
.sheet${id} h2 { margin: 0; color: hsl(${id % 360} 60% 40%); }
.sheet${id} button:hover { text-decoration: underline; }
@media (max-width: 600px) { .sheet${id} ul { display: none; } }
`;
}

function route(componentIds) {
  return `${componentIds.map((id) => `import Card${id} from "../components/Card${id}";`).join("\n")}

export default function Route() {
  return (
    <section>
      ${componentIds.map((id) => `<Card${id} />`).join("\n      ")}
    </section>
  );
}
`;
}

function entry(routeIds) {
  return `import { lazy, Suspense } from "react";
import { createRoot } from "react-dom/client";

const routes = [
  ${routeIds.map((id) => `lazy(() => import("./routes/Route${id}")),`).join("\n  ")}
];

createRoot(document.body.appendChild(document.createElement("main"))).render(
  <Suspense fallback="Loading">
    {routes.map((Route, index) => (
      <Route key={index} />
    ))}
  </Suspense>,
);

if (import.meta.webpackHot) import.meta.webpackHot.accept();
`;
}

module.exports = { COMPONENTS_PER_STYLESHEET, component, entry, route, stylesheet, theme };
