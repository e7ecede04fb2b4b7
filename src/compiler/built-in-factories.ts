import { ImportBindingDependency } from "../languages/javascript/dependencies/ImportBindingDependency";
import { ImportStatementDependency } from "../languages/javascript/dependencies/ImportStatementDependency";
import {
  CommonJsRequireDependency,
  ImportDependency,
} from "../languages/javascript/dependencies/syntax-classes";
import { EntryDependency } from "../make/EntryDependency";
import { LoaderDependency, LoaderImportDependency } from "../make/loaders/dependencies";
import type { Compilation } from "./Compilation";

const REQUESTS = [
  CommonJsRequireDependency,
  EntryDependency,
  ImportBindingDependency,
  ImportDependency,
  ImportStatementDependency,
  LoaderDependency,
  LoaderImportDependency,
];

/** Any request finds the normal factory without an entry. These are for loaders and plugins that look it up. */
export function registerBuiltInFactories({ dependencyFactories, params }: Compilation): void {
  for (const dependencyClass of REQUESTS)
    dependencyFactories.set(dependencyClass, params.normalModuleFactory);
}
