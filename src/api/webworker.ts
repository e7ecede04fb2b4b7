export { WebWorkerTemplatePlugin } from "../render/template-plugins";
