export { adc0834 } from "./adc0834/adc0834.ts";
export { ads1115 } from "./ads1115/ads1115.ts";
export { ads7830 } from "./ads7830/ads7830.ts";
export { mcp23008, mcp23017 } from "./mcp230xx/mcp230xx.ts";
export { mcp3008 } from "./mcp3008/mcp3008.ts";
export { pca9685 } from "./pca9685/pca9685.ts";
export { pcf8591 } from "./pcf8591/pcf8591.ts";
export { shiftRegister } from "./shift-register/shift-register.ts";
