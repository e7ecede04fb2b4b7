// Runs oxc so that it assumes no more than Terser does by default:
//
// 1. The asset is scanned for code that oxc gets wrong (hazards.ts), and the globals that it knows are hidden from it.
// 2. oxc restructures the code and shortens its names. If some functions must be left alone, those are two passes:
//    the first sees a placeholder for each such body, and the second, which only renames, sees the real ones again.
// 3. The globals get their names back, names that are not needed go (local-names.ts), and
//    the output is mended for the target (output-edits.ts).
import type * as Oxc from "oxc-minify";
import type { Range } from "../../../diagnostics/location";
import { findFloor } from "../../../render/source-maps/Lines";
import { type MinifyOutcome, succeed } from "../minified";
import { DEFAULT_CHOICES, type MinifySettings, type OxcChoices, SOME_COMMENTS } from "../settings";
import { checkDroppedCalls } from "./dropped-calls";
import { findHazards, type Hazards } from "./hazards";
import { Alphabet, globalsToHide, hideNames } from "./hidden-names";
import { dropLocalNames } from "./local-names";
import { cutLongComments } from "./long-comments";
import { findOutputEdits } from "./output-edits";
import { UnsureError } from "./Scanner";
import { type Edit, EditedText, followMappings, type Move, moveMappings } from "./text-edits";

/** Past this length oxc makes only two passes. The further ones take a quarter of its time, and save 0.2%. */
const LARGE_INPUT = 4_000_000;

/** oxc has no target "es5". For a browser of that age it brings in only what output-edits.ts takes out again. */
const ES5_TARGET = "chrome30";

/** Undefined when the code cannot be guarded, so that oxc must not have it. */
export async function minifyWithOxc(
  oxc: typeof Oxc,
  code: string,
  settings: MinifySettings,
): Promise<MinifyOutcome | undefined> {
  try {
    return await new OxcRun(oxc, code, settings).minify();
  } catch (error) {
    if (error instanceof UnsureError) return undefined;
    throw error;
  }
}

function keepsAnyName({ keepNames, reservedNames }: OxcChoices): boolean {
  return keepNames.function || keepNames.class || reservedNames.length > 0;
}

class OxcRun {
  private readonly choices: OxcChoices;
  private readonly hazards: Hazards;
  private readonly alphabet: Alphabet;
  private readonly hiddenNames: string[];

  constructor(
    private readonly oxc: typeof Oxc,
    private readonly code: string,
    private readonly settings: MinifySettings,
  ) {
    this.choices = settings.choices ?? DEFAULT_CHOICES;
    this.hazards = findHazards(code, settings.isModule);
    this.alphabet = Alphabet.unusedIn(code);
    const hidden = globalsToHide(this.hazards, (probe) => {
      const result = oxc.minifySync("probe.js", probe);
      return result.errors.length === 0 ? result.code : undefined;
    });
    this.hiddenNames = hidden.filter((name) => name !== "console" || !this.choices.dropConsole);
  }

  async minify(): Promise<MinifyOutcome> {
    const { hazards, alphabet, choices, settings } = this;
    this.checkChoices();
    const hidings = hideNames(
      this.code,
      hazards,
      this.hiddenNames,
      alphabet,
      checkDroppedCalls(this.code, choices),
    );
    // The hazardous bodies are known by their offsets, which cutting comments would move.
    const cuts = hazards.bodies.length === 0 ? cutLongComments(this.code, hazards.comments) : [];
    const hidden = new EditedText(
      this.code,
      hidings.concat(cuts).sort((a, b) => a[0] - b[0]),
    ).text;
    const compress = settings.compress && choices.compress && !hazards.isTopLevelAffected;
    const first = compress && hazards.bodies.length > 0 ? await this.compressAround(hidden) : undefined;
    const input = first?.code ?? hidden;
    const running = this.run(input, {
      compress: compress && hazards.bodies.length === 0 && this.compressOptions(),
      mangle: choices.mangle && this.mangleOptions(),
    });
    const licenses = this.commentsMatching(settings.extractedComments);
    const result = await running;
    if (result.errors.length > 0) {
      if (first) throw new UnsureError();
      return this.describeError(result.errors[0]);
    }
    const revealed = alphabet.reveal(result.code);
    const mayDropNames =
      compress && choices.mangle && !keepsAnyName(choices) && this.code.length <= LARGE_INPUT;
    const rearranged = mayDropNames ? dropLocalNames(revealed) : undefined;
    const printed = rearranged?.text ?? revealed;
    const printedMappings = result.map?.mappings ?? "";
    const edits = [
      ...this.headerEdit(printed),
      ...findOutputEdits(printed, { ...choices, es5: settings.edition === 5 }),
    ];
    const output = new EditedText(printed, edits);
    const mappings = moveMappings(
      rearranged?.moveMappings(printedMappings) ?? printedMappings,
      edits.length > 0 ? { from: printed, to: output.text, move: output.toNew } : undefined,
      first && { from: input, to: hidden, move: first.toInput },
    );
    const names = result.map?.names.map((name) => alphabet.reveal(name));
    return succeed(output.text, { mappings, names }, licenses);
  }

  /** Some of Terser's options mean the same to oxc only for some code. */
  private checkChoices(): void {
    const { dropConsole, pureFunctions, keptComments } = this.choices;
    // The calls in code that is left alone would stay.
    const { bodies, isTopLevelAffected } = this.hazards;
    const leftAlone = isTopLevelAffected ? [this.code] : bodies.map((body) => this.code.slice(...body));
    const dropped = dropConsole ? ["console.", ...pureFunctions] : pureFunctions;
    if (dropped.some((name) => leftAlone.some((code) => code.includes(name)))) throw new UnsureError();
    // A licence can move to the top of the file, but a comment such as `webpackIgnore: true` cannot.
    const isLicense = (comment: string) => SOME_COMMENTS.test(comment.slice(2));
    if (!this.commentsMatching(keptComments).every(isLicense)) throw new UnsureError();
  }

  private async run(code: string, passes: Oxc.MinifyOptions): Promise<Oxc.MinifyResult> {
    const { isModule, sourceMap } = this.settings;
    const options = {
      ...passes,
      module: isModule,
      sourcemap: sourceMap,
      codegen: { removeWhitespace: true },
    };
    const result = await this.oxc.minify("asset.js", code, options);
    // A CommonJS file may return from its top level.
    return result.errors.length > 0 && !isModule ? this.oxc.minify("asset.cjs", code, options) : result;
  }

  private compressOptions(): Oxc.CompressOptions {
    const { edition } = this.settings;
    const { dropConsole, dropDebugger, dropUnused, keepNames, pureFunctions } = this.choices;
    const asSeen = (path: string) =>
      this.hiddenNames.includes(path.split(".")[0]) ? this.alphabet.hide(path) : path;
    return {
      target: edition === 5 ? ES5_TARGET : `es${edition}`,
      maxIterations: this.code.length > LARGE_INPUT ? 1 : undefined,
      dropConsole: Boolean(dropConsole),
      dropDebugger,
      unused: dropUnused,
      keepNames,
      treeshake: { manualPureFunctions: pureFunctions.map(asSeen) },
    };
  }

  private mangleOptions(): Oxc.MangleOptions {
    const { keepNames, reservedNames, mangleTopLevel } = this.choices;
    const kept = [...this.hazards.keptNames, ...reservedNames];
    const keptAndHidden = kept
      .filter((name) => this.hiddenNames.includes(name))
      .map((name) => this.alphabet.hide(name));
    return {
      keepNames,
      toplevel: mangleTopLevel || undefined,
      // No variable may be given the name of a hidden global. And oxc would rename the key of `{ __proto__ }` too.
      reserved: [...kept, ...keptAndHidden, ...this.hiddenNames, "console", "__proto__"],
    };
  }

  /** Restructures all but the hazardous bodies, and renames nothing. Undefined when that fails. */
  private async compressAround(code: string): Promise<{ code: string; toInput: Move } | undefined> {
    const { bodies } = this.hazards;
    const mark = this.alphabet.hide("\0");
    // `eval` may use any variable around it, so oxc leaves those as they are. The loop keeps the braces in place.
    const cuts = bodies.map(([start, end], index): Edit => [start, end, `{for(;;)eval(${mark}${index})}`]);
    const cut = new EditedText(code, cuts);
    const result = await this.run(cut.text, { compress: this.compressOptions(), mangle: false });
    if (result.errors.length > 0) return undefined;
    const places = [...result.code.matchAll(new RegExp(`\\{for\\(;;\\)eval\\(${mark}(\\d+)\\)\\}`, "g"))];
    const kept: Range[] = places.map((place) => bodies[Number(place[1])]);
    const restored = new EditedText(
      result.code,
      places.map(({ index, 0: text }, at): Edit => [index, index + text.length, code.slice(...kept[at])]),
    );
    if (restored.text.includes(mark)) return undefined;
    const bodyStarts = [0, ...places.map(({ index }) => restored.toNew(index))];
    const toCut = followMappings(result.map?.mappings ?? "", result.code, cut.text);
    const toInput: Move = (offset) => {
      const at = findFloor(bodyStarts, offset, 0);
      const inBody = at > 0 ? kept[at - 1][0] + offset - bodyStarts[at] : Infinity;
      return at > 0 && inBody < kept[at - 1][1] ? inBody : cut.toOld(toCut(restored.toOld(offset)));
    };
    return { code: restored.text, toInput };
  }

  /** The comments that stay in the file go to its top, below a hashbang. */
  private headerEdit(printed: string): Edit[] {
    const { preamble, keptComments } = this.choices;
    const lines = [...(preamble ? [preamble] : []), ...new Set(this.commentsMatching(keptComments))];
    const at = printed.startsWith("#!") ? printed.indexOf("\n") + 1 : 0;
    return lines.length > 0 ? [[at, at, `${lines.join("\n")}\n`]] : [];
  }

  private commentsMatching(pattern: RegExp | undefined): string[] {
    const { comments } = this.hazards;
    const found: string[] = [];
    for (let index = 0; pattern && index < comments.length; index += 2) {
      const comment = this.code.slice(comments[index], comments[index + 1]);
      const text = comment.slice(2, comment.startsWith("/*") ? -2 : undefined);
      if (text.search(pattern) >= 0) found.push(comment);
    }
    return found;
  }

  private describeError({ message, codeframe }: Oxc.OxcError): MinifyOutcome {
    const place = /:(\d+):(\d+)\]/.exec(codeframe ?? "");
    const position = place ? { line: Number(place[1]), column: Number(place[2]) - 1 } : undefined;
    return { syntaxError: this.alphabet.reveal(message), position };
  }
}
