import { ambiguousSubject, unknownExport, unknownSubject } from "../diagnostics/catalogue/explain";
import { findNearName } from "../diagnostics/near-name";
import { toError } from "../diagnostics/WebpackError";
import type { Subject } from "./answer/answer";
import type { Bundle } from "./answer/bundle";

/** Reads `package`, `path` or either with `#export`. A path may leave out its first folders and its extension. */
export function findSubject(bundle: Bundle, question: string): Subject | undefined {
  const whole = findModules(bundle, question);
  const split = question.lastIndexOf("#");
  if (whole || split <= 0) return whole;
  const subject = findModules(bundle, question.slice(0, split));
  return subject && withExport(bundle, subject, question.slice(split + 1));
}

function findModules(bundle: Bundle, question: string): Subject | undefined {
  const select = (test: (module: Bundle["modules"][number]) => boolean) =>
    bundle.modules.flatMap((module, index) => (test(module) ? [index] : []));
  const inPackage = select((module) => bundle.packages[module.package ?? -1]?.name === question);
  if (inPackage.length > 0) return { name: question, modules: inPackage };

  const path = `/${question.replaceAll("\\", "/").replace(/^\.\/|\/$/g, "")}`;
  const spellingsOf = (name: string) => {
    const file = `/${name.replace(/^\.\/|\?.*/g, "")}`;
    return [file, file.replace(/\.\w+$/, "")];
  };
  const exact = select(({ name }) => spellingsOf(name).includes(path));
  const inFolder = select(({ name }) => spellingsOf(name)[0].startsWith(`${path}/`));
  if (exact.length === 0 && inFolder.length > 0) return { name: `.${path}/`, modules: inFolder };
  const modules =
    exact.length > 0 ? exact : select(({ name }) => spellingsOf(name).some((file) => file.endsWith(path)));
  const files = [...new Set(modules.map((index) => bundle.modules[index].name.replace(/\?.*/, "")))];
  if (files.length > 1) throw toError(ambiguousSubject(question, files));
  return files.length === 1 ? { name: files[0], modules } : undefined;
}

/** The subject becomes the module that declares the export, which is the one left after shaking. */
function withExport(bundle: Bundle, subject: Subject, exportName: string): Subject {
  const exportsOf = (index: number) => bundle.modules[index].exports;
  const exporting = subject.modules.filter((index) => exportsOf(index)?.includes(exportName));
  const candidates = exporting.length > 0 ? exporting : subject.modules.filter((index) => !exportsOf(index));
  if (candidates.length === 0) {
    const known = subject.modules.flatMap((index) => exportsOf(index) ?? []);
    throw toError(unknownExport(subject.name, exportName, findNearName(exportName, known)));
  }
  // Inside a package, other files may export something else under the same name.
  const waysIn = importedFromOutside(bundle, new Set(subject.modules));
  const visible = candidates.filter((index) => waysIn.has(index));
  const ends = (visible.length > 0 ? visible : candidates).map((index) =>
    declarationOf(bundle, index, exportName),
  );
  const declaredAs = ends[0].name;
  const modules = new Set(ends.filter(({ name }) => name === declaredAs).map(({ module }) => module));
  return { ...subject, modules: [...modules], exportName, declaredAs };
}

function importedFromOutside(bundle: Bundle, modules: Set<number>): Set<number> {
  const outside = bundle.modules.filter((_, index) => !modules.has(index));
  return new Set(outside.flatMap(({ imports }) => imports.map((edge) => edge.module)));
}

function declarationOf(bundle: Bundle, module: number, name: string): { module: number; name: string } {
  const passed = new Set<object>();
  for (;;) {
    const step = bundle.modules[module].reexports?.find(([exported]) => exported === name);
    if (!step || passed.has(step)) return { module, name };
    passed.add(step);
    [, module, name] = step;
  }
}

export function subjectNotFound(bundles: Bundle[], question: string): Error {
  const names = bundles.flatMap(({ packages, modules }) =>
    [...packages, ...modules].map(({ name }) => name.replace(/^\.\//, "")),
  );
  return toError(unknownSubject(question, findNearName(question.replace(/^\.\/|#.*/g, ""), names)));
}
