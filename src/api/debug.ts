export { ProfilingPlugin } from "../plugins/ProfilingPlugin";
