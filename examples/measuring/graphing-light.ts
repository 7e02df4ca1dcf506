// Logs the light 100 times, 100 ms apart, and then charts it against time.
// Wire a photoresistor from 3.3 V to AIN0 of a PCF8591, with 10 kΩ from AIN0 to ground.
// Wave a hand over it. After ten seconds the chart is in light-over-time.svg, which any browser opens.
import { chart, pcf8591, photoresistor, program, terminal } from "pinflow";
import { map, take } from "rxjs";

const adc = pcf8591();

export default program(
  {
    light: photoresistor(adc.channel(0), { every: 100 }),
    console: terminal(),
    graph: chart({ title: "Light over time", x: "Time (s)", y: "Light (0 to 1)" }),
  },
  ({ light }) => {
    const samples = light.pipe(
      take(100),
      map((level, index) => ({ seconds: index / 10, level })),
    );
    return {
      console: samples.pipe(map(({ seconds, level }) => `${seconds.toFixed(1)} s: ${level.toFixed(3)}`)),
      graph: samples.pipe(map(({ seconds, level }) => [seconds, level])),
    };
  },
);
