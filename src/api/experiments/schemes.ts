export { VirtualUrlPlugin } from "../../make/schemes/VirtualUrlPlugin";
