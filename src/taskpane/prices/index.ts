export { PricesView } from "./prices-view";
