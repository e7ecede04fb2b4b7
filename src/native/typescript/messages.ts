/** What passes between a build and the thread that runs the project's TypeScript. */

export interface ProjectSettings {
  /** The main file of the package. */
  typescript: string;
  configFile: string;
  basePath: string;
  /** The loader's, which override the file's. */
  compilerOptions: object;
  onlyCompileBundledFiles: boolean;
}

export interface FileRequest {
  name: string;
  text: string;
}

export interface Emitted {
  code: string;
  map?: { mappings: string; names: string[] };
  problems?: Problem[];
}

export interface Verdict {
  /** What in the file takes the whole program to emit, if anything does. */
  needsProgramFor?: string;
  isEsModule: boolean;
  /** The files whose change may change this. */
  dependencies: string[];
}

export interface Problem {
  code: number;
  text: string;
  isError: boolean;
  file?: string;
  /** As TypeScript prints them: lines and columns both count from 1. */
  start?: [line: number, column: number];
  end?: [line: number, column: number];
}

export interface Report {
  problems: Problem[];
  /** Declaration files and their maps, by absolute path. */
  declarations: [file: string, text: string][];
  files: string[];
}
