// `mypack/register`: from here on, `webpack` means mypack in this process and in those that it starts.
import { installRedirect } from "./compat/redirect";
import { redirectImports } from "./compat/redirect/imports";

installRedirect();
// The file that loaded this one was compiled before the redirect could look in it for `import()`.
redirectImports();
