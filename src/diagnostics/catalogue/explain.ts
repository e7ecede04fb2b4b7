import { defineDiagnostic } from "../define";

const CANDIDATES_SHOWN = 10;

export const unknownSubject = defineDiagnostic({
  code: "why-unknown-subject",
  meaning: "`mypack why` was asked about a package or a file that no entry leads to.",
  describe: (question: string, near: string | undefined) => ({
    cause: `${question} is not in the bundle: nothing that this build needs imports it.`,
    fix: near ? `Did you mean ${near}?` : "Name a package, a path from the project's folder, or path#export.",
  }),
});

export const ambiguousSubject = defineDiagnostic({
  code: "why-ambiguous-subject",
  meaning: "The path given to `mypack why` is the end of more than one file's path.",
  describe: (question: string, files: string[]) => ({
    cause: `${files.length} files match ${question}:\n  ${files.slice(0, CANDIDATES_SHOWN).join("\n  ")}`,
    fix: "Give more of the path.",
  }),
});

export const unknownExport = defineDiagnostic({
  code: "why-unknown-export",
  meaning: "The name after `#` in a question to `mypack why` is not an export of that file or package.",
  describe: (subject: string, name: string, near: string | undefined) => ({
    cause: `${subject} has no export named ${name}.`,
    fix: near ? `Did you mean ${near}?` : undefined,
  }),
});

export const subjectMissing = defineDiagnostic({
  code: "why-subject-missing",
  meaning: "`mypack why` takes exactly one package or file.",
  describe: () => ({
    cause: "mypack why needs one thing to explain.",
    fix: "For example: mypack why lodash, mypack why src/chart.js, or mypack why src/chart.js#draw.",
  }),
});
