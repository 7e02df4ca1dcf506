// Ten LEDs count in binary, with one button to choose still, up or down, and another to slow the count.
// Wire an LED and 330 Ω from each pin to ground, lowest bit first, and the buttons from GPIO5 and GPIO26 to ground.
// It starts still, at 0. A press of either button starts the wait for the next step afresh, and keeps the count.
import { bits, button, cycle, ledBar, program, ticks } from "pinflow";
import { combineLatest, map, scan, switchMap } from "rxjs";

const STILL_UP_DOWN = [0, 1, -1];
const STEP_TIMES = [100, 200, 300, 400, 500, 600, 700, 800, 900, 1000];

export default program(
  { mode: button(5), speed: button(26), leds: ledBar([17, 18, 27, 22, 23, 24, 25, 4, 6, 13]) },
  ({ mode, speed }) => ({
    leds: combineLatest([mode.pipe(cycle(STILL_UP_DOWN)), speed.pipe(cycle(STEP_TIMES))]).pipe(
      // A press starts new ticks. Tick 0 comes at once, so it adds nothing.
      switchMap(([step, ms]) => ticks(ms).pipe(map((tick) => (tick === 0 ? 0 : step)))),
      scan((count, step) => count + step, 0),
      bits(10),
    ),
  }),
);
