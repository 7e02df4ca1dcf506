export { ledBar } from "./led-bar.ts";
export { motor } from "./motor.ts";
export { buzzer, digitalOutput, led, relay } from "./on-off.ts";
export { pwmLed, pwmOutput } from "./pwm.ts";
export { rgbLed } from "./rgb-led.ts";
export { servo } from "./servo.ts";
export { speaker } from "./speaker.ts";
export { terminal } from "./terminal.ts";
export { stepper } from "./stepper/stepper.ts";
