// A light sensor and two knobs mix the red, green and blue of one LED.
// On a PCF8591, wire a photoresistor from 3.3 V to AIN0, with 10 kΩ from there to ground.
// Wire each knob's ends to 3.3 V and ground, and their middle pins to AIN1 (green) and AIN2 (blue).
// Wire the LED's red leg to GPIO4, green to GPIO22 and blue to GPIO17, each through 330 Ω, and its longest to ground.
// If yours has a common anode, wire its longest leg to 3.3 V instead, and say `commonAnode: true`.
import { pcf8591, photoresistor, potentiometer, program, rgbLed } from "pinflow";
import { combineLatest } from "rxjs";

const adc = pcf8591();

export default program(
  {
    red: photoresistor(adc.channel(0)),
    green: potentiometer(adc.channel(1)),
    blue: potentiometer(adc.channel(2)),
    lamp: rgbLed({ red: 4, green: 22, blue: 17 }, { commonAnode: false }),
  },
  ({ red, green, blue }) => ({ lamp: combineLatest({ red, green, blue }) }),
);
