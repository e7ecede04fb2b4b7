export { getArguments } from "../cli/flags/describe";
export { processArguments } from "../cli/flags/assign";
export { createColors, isColorSupported } from "../compat/helpers/colors";
