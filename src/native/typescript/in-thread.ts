/** The tasks of the thread that runs the project's own TypeScript. One thread serves one project. */
import type { Emitted, FileRequest, ProjectSettings, Report, Verdict } from "./messages";
import { CheckedProgram } from "./CheckedProgram";
import { findProgramNeed } from "./program-need";

let program: CheckedProgram;

/** Starts each build. */
export function open({ settings, checks }: { settings: ProjectSettings; checks: boolean }): void {
  program ??= new CheckedProgram(settings);
  program.refresh();
  if (checks) program.checkInBackground();
}

export function transpile(file: FileRequest): Emitted {
  return program.transpile(file);
}

/** Makes the file part of the program, with this text. */
export function include(file: FileRequest): void {
  program.include(file);
}

export function judge(file: FileRequest): Verdict {
  program.include(file);
  return findProgramNeed(program.ts, program.current, file.name);
}

export function emit(file: FileRequest): Emitted | undefined {
  program.include(file);
  return program.emit(file.name);
}

/** `bundled` names the files that the loader has compiled for this build or an earlier one. */
export function report(bundled: string[]): Report {
  return program.report(bundled);
}

/** Ends this thread alone. */
export function stop(): void {
  process.exit();
}
