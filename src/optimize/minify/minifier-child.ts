// The program of the process that MinifierProcess starts.
import type { MinifyRequest } from "./MinifierProcess";
import { minifyCode } from "./minify-code";

process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));

process.on("message", async ({ id, content, settings }: MinifyRequest) => {
  process.send!({ id, outcome: await minifyCode(content.toString(), settings) });
});

// Loaded now, while the bundler is still at work.
require("oxc-minify");
