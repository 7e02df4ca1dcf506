// A servo follows a knob, from 0° to 180°.
// Wire the knob's ends to 3.3 V and ground, and its middle pin to AIN0 of a PCF8591.
// Wire the servo's signal to GPIO18. Feed it from a 5 V supply of its own, and join that ground to the Pi's.
import { pcf8591, potentiometer, program, scale, servo } from "pinflow";

const adc = pcf8591();

export default program({ knob: potentiometer(adc.channel(0)), arm: servo(18) }, ({ knob }) => ({
  arm: knob.pipe(scale(0, 180)),
}));
