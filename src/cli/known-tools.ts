/** What `mypack exec` knows of the tools that call webpack. docs/cli.md has the same table. */
import path from "node:path";

interface KnownTool {
  command: string;
  /** Variables without which the tool would not reach mypack. */
  environment?: Record<string, string>;
  /** What to check when the tool has ended and mypack has compiled nothing. */
  advice: string;
}

export const KNOWN_TOOLS: KnownTool[] = [
  {
    command: "next",
    // Without this variable, Next.js uses the copy of webpack that is compiled into it.
    environment: { NEXT_PRIVATE_LOCAL_WEBPACK: "1" },
    advice:
      "From version 16, Next.js builds with Turbopack unless it is given --webpack or --custom-webpack.",
  },
  {
    command: "ng",
    advice: "Of Angular's builders, browser uses webpack. application and browser-esbuild use esbuild.",
  },
  { command: "nest", advice: "The Nest CLI uses webpack only when it is given --webpack." },
  {
    command: "storybook",
    advice: "Storybook uses webpack only with a framework such as @storybook/react-webpack5.",
  },
  { command: "docusaurus", advice: "Docusaurus builds with Rspack when future.faster turns that on." },
  {
    command: "nx",
    advice: "Nx builds nothing when its cache has the result. --skip-nx-cache makes it build.",
  },
];

/** The variables of all tools are set for every command, since `mypack exec npm run build` may start any of them. */
export function environmentOfKnownTools(): Record<string, string> {
  return Object.assign({}, ...KNOWN_TOOLS.map(({ environment }) => environment));
}

/** The tool may follow a runner: `npx next build`. */
export function findAdvice(words: string[]): string | undefined {
  const names = words.map((word) => path.parse(word).name);
  return KNOWN_TOOLS.find(({ command }) => names.includes(command))?.advice;
}
