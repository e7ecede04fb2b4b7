import type { RawSourceMap } from "webpack-sources";
import { MappingsWriter } from "./mappings";
import type { OriginalFile, Place } from "./origins";
import { listContents } from "./serialize-map";

/** Collects segments, in generated order, into a source map. Without `columns` it keeps one for each line. */
export class MapBuilder {
  private readonly mappings = new MappingsWriter();
  private readonly files: OriginalFile[] = [];
  private readonly fileIndices = new Map<string, number>();
  private readonly nameIndices = new Map<string, number>();
  private lastFile: OriginalFile | undefined = undefined;
  private lastFileIndex = 0;
  /** The generated line of the last segment, if that was mapped. */
  private mappedLine = -1;

  constructor(private readonly columns: boolean) {}

  add(line: number, column: number, place: Place): void {
    const { mappings } = this;
    if (!this.columns) return this.addLine(line, place);
    if (!place.file) {
      if (this.mappedLine === line) mappings.addGenerated(line, column);
      this.mappedLine = -1;
      return;
    }
    this.mappedLine = line;
    mappings.addGenerated(line, column);
    mappings.addOriginal(this.indexOfFile(place.file), place.line, place.column);
    if (place.name) mappings.addName(this.indexOfName(place.name));
  }

  list(files: OriginalFile[]): void {
    for (const file of files) this.indexOfFile(file);
  }

  /** Null when nothing was mapped. */
  finish(): RawSourceMap | null {
    if (this.files.length === 0) return null;
    const ignoreList = this.files.flatMap((file, index) => (file.isIgnored ? [index] : []));
    return {
      version: 3,
      file: "x",
      mappings: this.mappings.toString(),
      sources: this.files.map((file) => file.name),
      sourcesContent: listContents(this.files),
      names: [...this.nameIndices.keys()],
      ...(ignoreList.length > 0 && { ignoreList }),
    };
  }

  private addLine(line: number, place: Place): void {
    if (!place.file || this.mappedLine === line) return;
    this.mappedLine = line;
    this.mappings.addGenerated(line, 0);
    this.mappings.addOriginal(this.indexOfFile(place.file), place.line, 0);
  }

  private indexOfFile(file: OriginalFile): number {
    if (file === this.lastFile) return this.lastFileIndex;
    let index = this.fileIndices.get(file.name);
    if (index === undefined) this.fileIndices.set(file.name, (index = this.files.push(file) - 1));
    this.lastFile = file;
    return (this.lastFileIndex = index);
  }

  private indexOfName(name: string): number {
    let index = this.nameIndices.get(name);
    if (index === undefined) this.nameIndices.set(name, (index = this.nameIndices.size));
    return index;
  }
}
