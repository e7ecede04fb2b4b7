export { HttpUriPlugin } from "../../make/schemes/http/HttpUriPlugin";
export { VirtualUrlPlugin } from "../../make/schemes/VirtualUrlPlugin";
