export { analogInput, photoresistor, potentiometer } from "./analog.ts";
export { keyLadder } from "./key-ladder.ts";
export { knockSensor } from "./knock-sensor.ts";
export { button, digitalInput, lineSensor, motionSensor, tiltSwitch } from "./switches.ts";
export { distanceSensor } from "./distance-sensor.ts";
export { rotaryEncoder } from "./rotary-encoder.ts";
export { tmp36 } from "./tmp36.ts";
export { dht11, dht22 } from "./dht/dht.ts";
export { keypad } from "./keypad.ts";
