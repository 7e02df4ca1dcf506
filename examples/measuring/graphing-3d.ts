// Sets an LED to the knob times the light, and then draws all three as a 3D curve.
// Wire a photoresistor from 3.3 V to AIN0 of a PCF8591, with 10 kΩ from AIN0 to ground; a potentiometer to AIN1; and
// an LED from GPIO4 through 330 Ω to ground.
// For the first five seconds, cover and uncover the sensor while it learns its range. Then play with both for ten
// seconds more. The chart is in light-knob-and-led.svg.
import { calibrate, chart, pcf8591, photoresistor, potentiometer, program, pwmLed } from "pinflow";
import { map, take, withLatestFrom } from "rxjs";

const adc = pcf8591();

export default program(
  {
    light: photoresistor(adc.channel(0), { every: 100 }),
    knob: potentiometer(adc.channel(1), { every: 100 }),
    lamp: pwmLed(4),
    graph: chart({ title: "Light, knob and LED", x: "Light", y: "Knob", z: "LED" }),
  },
  ({ light, knob }) => {
    const samples = light.pipe(calibrate({ learn: 5000 }), withLatestFrom(knob), take(100));
    return {
      lamp: samples.pipe(map(([light, knob]) => light * knob)),
      graph: samples.pipe(map(([light, knob]) => [light, knob, light * knob])),
    };
  },
);
