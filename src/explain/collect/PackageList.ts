import type { Compilation } from "../../compiler/Compilation";
import type { Module } from "../../graph/Module";
import { decodeJson } from "../../support/decode-text";
import type { Package } from "../answer/bundle";

/** Up to the last node_modules, and the package's name after it. */
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)(?=[\\/])/;

/** Numbers the installed packages that modules come from. */
export class PackageList {
  readonly all: Package[] = [];
  private readonly indicesByFolder = new Map<string, number>();

  constructor(private readonly compilation: Compilation) {}

  ownerOf(module: Module): number | undefined {
    const match = PACKAGE_FOLDER.exec(module.nameForCondition() ?? "");
    if (!match) return undefined;
    const [folder, name] = match;
    if (!this.indicesByFolder.has(folder)) {
      this.indicesByFolder.set(folder, this.all.length);
      this.all.push({
        name: name.replace("\\", "/"),
        version: this.readVersion(folder),
        folder: this.compilation.requestShortener.shorten(folder),
      });
    }
    return this.indicesByFolder.get(folder);
  }

  private readVersion(folder: string): string | undefined {
    try {
      const content = this.compilation.inputFileSystem.readFileSync!(`${folder}/package.json`);
      return decodeJson(Buffer.from(content)).version;
    } catch {
      return undefined;
    }
  }
}
