// A knob sets the brightness of an LED, from off to full.
// Wire the knob's ends to 3.3 V and ground, and its middle pin to AIN0 of a PCF8591.
// Wire the LED from GPIO4 through 330 Ω to ground.
import { pcf8591, potentiometer, program, pwmLed } from "pinflow";

const adc = pcf8591();

export default program({ knob: potentiometer(adc.channel(0)), lamp: pwmLed(4) }, ({ knob }) => ({ lamp: knob }));
