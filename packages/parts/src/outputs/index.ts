export { analogOutput } from "./analog-output.ts";
export { ledBar } from "./led-bar.ts";
export { motor } from "./motor.ts";
export { digitalOutput, led } from "./on-off.ts";
export { pwmLed, pwmOutput } from "./pwm.ts";
export { servo } from "./servo.ts";
export { speaker } from "./speaker.ts";
export { terminal } from "./terminal.ts";
