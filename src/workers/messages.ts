/** A function that a worker can run: the export `name` of the module at the absolute path `file`. */
export interface Task {
  file: string;
  name: string;
}

export interface Request extends Task {
  id: number;
  input: unknown;
}

export type Reply = { id: number; output: unknown } | { id: number; failure: string };

export type Message = Reply[] | "ready";
