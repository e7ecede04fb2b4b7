export { getArguments } from "../cli/flags/describe";
export { processArguments } from "../cli/flags/assign";
export { createColors } from "../compat/helpers/colors";
export { isColorSupported } from "../diagnostics/colors";
