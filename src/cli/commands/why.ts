import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { Configuration } from "../../config/types";
import { subjectMissing } from "../../diagnostics/catalogue/explain";
import { type Palette, createPalette, isColorSupported } from "../../diagnostics/colors";
import { toError } from "../../diagnostics/WebpackError";
import { type Answer, answerWhy } from "../../explain/answer/answer";
import { describeAnswer } from "../../explain/answer/describe";
import { BundleRecorder } from "../../explain/collect/BundleRecorder";
import { findSubject, subjectNotFound } from "../../explain/find-subject";
import { awaitCallback } from "../../support/callbacks";
import { ExitCode } from "../failure";
import { compilersOf, createProjectCompiler, loadProject, BUILD_ENV } from "../project";
import { writeJson } from "../report";
import type { Command } from ".";

const LABEL_WIDTH = "To change".length + 2;

export const command: Command = {
  usesConfig: true,
  async run(line) {
    const [question, ...others] = line.positionals;
    if (!question || others.length > 0) throw toError(subjectMissing());
    const project = await loadProject({ ...line, positionals: [] }, BUILD_ENV);
    const recorder = new BundleRecorder({ loaderMaps: true });
    const configs = project.configs.map((config) => withRecorder(config, recorder));
    const compilations = await compileAll(compilersOf(createProjectCompiler({ ...project, configs })));

    const colors = line.flags.color ?? isColorSupported();
    if (printErrors(compilations, colors)) return ExitCode.buildErrors;

    const bundles = compilations.map((compilation) => recorder.bundleOf(compilation));
    const answers = bundles.flatMap((bundle) => {
      const subject = findSubject(bundle, question);
      return subject ? [{ configuration: bundle.name || undefined, ...answerWhy(bundle, subject) }] : [];
    });
    if (answers.length === 0) throw subjectNotFound(bundles, question);
    const { json } = line.flags;
    const data = project.isArray ? answers : answers[0];
    if (typeof json === "string") writeJson(json, data);
    const text = answers.map((answer) => formatAnswer(answer, createPalette(colors))).join("\n\n");
    process.stdout.write(`${json === true ? JSON.stringify(data, null, 2) : text}\n`);
    return ExitCode.success;
  },
};

/** A devtool only costs time here, and one with eval() would hide modules from the minifier. */
function withRecorder(config: Configuration, recorder: BundleRecorder): Configuration {
  return { ...config, devtool: false, watch: false, plugins: [...(config.plugins ?? []), recorder] };
}

/** Stops before emitting and before `done`, which is when plugins delete, write and upload. */
async function compileAll(compilers: Compiler[]): Promise<Compilation[]> {
  const compilations: Compilation[] = [];
  for (const compiler of compilers) {
    try {
      await compiler.hooks.beforeRun.promise(compiler);
      await compiler.hooks.run.promise(compiler);
      compilations.push(await awaitCallback<Compilation>((done) => compiler.compile(done)));
    } finally {
      await awaitCallback((done) => compiler.close(done));
    }
  }
  return compilations;
}

/** Returns whether there were any errors. */
function printErrors(compilations: Compilation[], colors: boolean): boolean {
  const failed = compilations
    .map((compilation) => compilation.getStats())
    .filter((stats) => stats.hasErrors());
  for (const stats of failed) process.stderr.write(`${stats.toString({ preset: "errors-only", colors })}\n`);
  return failed.length > 0;
}

function formatAnswer(answer: Answer & { configuration?: string }, { bold, cyan }: Palette): string {
  const { headline, sections } = describeAnswer(answer);
  const rows = sections.flatMap(({ label, lines }) => {
    const labelOf = (index: number) =>
      index === 0 ? cyan(label.padEnd(LABEL_WIDTH)) : " ".repeat(LABEL_WIDTH);
    return lines.map((text, index) => labelOf(index) + text);
  });
  const title = answer.configuration ? `${answer.configuration}: ${headline}` : headline;
  return [bold(title), "", ...rows].join("\n");
}
