// Tests Ohm's law: steps the voltage across a resistor, asks what current you measure, and charts the answers.
// Wire GPIO4 through a resistor, and then a multimeter set to DC mA, to ground. Under 220 Ω would overload the pin.
// PWM makes ten steps, of 0.33 V to 3.3 V on average. Ctrl-D ends it early. The chart is in ohms-law.svg.
import { chart, program, pwmOutput, scale, terminal } from "pinflow";
import { filter, map, merge, of, skip, take, takeUntil, toArray, withLatestFrom, zip } from "rxjs";

const isAnswer = (line: string) => Number(line) > 0 && Number(line) < Infinity;
const isSlip = (line: string) => !isAnswer(line);
const nextDuty = (_answer: number, step: number) => (step + 1) / 10;

/** The resistance of the straight line through zero that fits the readings best. */
function report(readings: [volts: number, mA: number][]): string {
  if (readings.length === 0) return "There are no readings to work from.";
  const squares = readings.reduce((sum, [volts]) => sum + volts * volts, 0);
  const products = readings.reduce((sum, [volts, mA]) => sum + (volts * mA) / 1000, 0);
  return `From your readings, the resistance is ${(squares / products).toFixed(1)} Ω.`;
}

export default program(
  {
    console: terminal(),
    supply: pwmOutput(4),
    graph: chart({ title: "Ohm's law", x: "Voltage (V)", y: "Current (mA)" }),
  },
  ({ console }) => {
    // The first answer is the resistance, and the rest are currents. Each starts the next step.
    const answers = console.pipe(filter(isAnswer), map(Number));
    const supply = answers.pipe(take(10), map(nextDuty));
    const voltage = supply.pipe(scale(0, 3.3));
    const readings = zip(voltage, answers.pipe(skip(1)));
    const results = readings.pipe(toArray());
    const slips = console.pipe(filter(isSlip), takeUntil(results));
    return {
      supply,
      console: merge(
        of("What is the resistance, in ohms?"),
        voltage.pipe(map((volts) => `At ${volts.toFixed(2)} V, what is the current, in mA?`)),
        slips.pipe(map(() => "Please type just a number above 0, such as 4.7.")),
        results.pipe(map(report)),
      ),
      graph: readings.pipe(
        withLatestFrom(answers.pipe(take(1))),
        map(([[volts, mA], ohms]) => ({ measured: [volts, mA], predicted: [volts, (1000 * volts) / ohms] })),
      ),
    };
  },
);
