import { version } from "../../compat/version";
import { ownVersion } from "../../support/own-version";
import { ExitCode } from "../failure";
import type { Command } from ".";

export const command: Command = {
  async run() {
    console.log(`mypack ${ownVersion} (compatible with webpack ${version})`);
    return ExitCode.success;
  },
};
