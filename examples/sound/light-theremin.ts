// The shadow of your hand plays a tone, from 50 Hz in the dark to 4000 Hz in the light.
// Wire a photoresistor from 3.3 V to AIN0 of a PCF8591, with 10 kΩ from there to ground.
// Wire a passive piezo from GPIO4 through 220 Ω to ground.
// It is silent for 5 s while it learns the darkest and brightest light.
// If the light never changes in that time, it warns you and uses the full scale.
import { calibrate, pcf8591, photoresistor, program, scale, sequence, speaker, terminal } from "pinflow";

const adc = pcf8591();

export default program(
  { light: photoresistor(adc.channel(0)), piezo: speaker(4), screen: terminal() },
  ({ light }) => ({
    piezo: light.pipe(calibrate({ learn: 5000 }), scale(50, 4000)),
    screen: sequence([
      ["Calibrating for 5 s: cover the sensor, then uncover it.", 5000],
      ["Ready to play.", 0],
    ]),
  }),
);
