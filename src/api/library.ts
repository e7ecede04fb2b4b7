export { AbstractLibraryPlugin } from "../render/library/AbstractLibraryPlugin";
export { EnableLibraryPlugin } from "../render/library/EnableLibraryPlugin";
