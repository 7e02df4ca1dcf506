export { default } from "./blink.ts";
