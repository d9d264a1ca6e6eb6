export { ModelView } from "./model-view";
export { useOpenOnModel } from "./use-open-on-model";
