export { analogInput, photoresistor, potentiometer } from "./analog.ts";
export { keyLadder } from "./key-ladder.ts";
export { knockSensor } from "./knock-sensor.ts";
export { button, digitalInput, tiltSwitch } from "./switches.ts";
