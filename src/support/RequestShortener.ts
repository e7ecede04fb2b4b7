import { contextify } from "./paths";

/** Spells requests relative to the project, for people to read. */
export class RequestShortener {
  private readonly shortened = new Map<string, string>();

  constructor(private readonly directory: string) {}

  readonly contextify = (request: string): string => {
    let short = this.shortened.get(request);
    if (short === undefined) this.shortened.set(request, (short = contextify(this.directory, request)));
    return short;
  };

  shorten<Request extends string | null | undefined>(request: Request): Request {
    return (request ? this.contextify(request) : request) as Request;
  }
}
