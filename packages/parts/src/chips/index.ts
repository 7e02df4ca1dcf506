export { pcf8591 } from "./pcf8591/pcf8591.ts";
