// A button locks a box, and three knocks, neither too soft nor too hard, open it.
// Wire a piezo disc, with 1 MΩ across it, from AIN0 of a PCF8591 to ground, and the button from 3.3 V to GPIO23.
// Wire an LED and 330 Ω from each pin to ground: red (locked) on GPIO4, yellow (a good knock) on 17, green (open) on 22.
// Wire the servo's signal to GPIO18. Feed it from a 5 V supply of its own, and join that ground to the Pi's.
import { blink, button, knockSensor, led, pcf8591, presses, program, servo, terminal } from "pinflow";
import { exhaustMap, filter, map, scan, shareReplay, startWith, switchMap, takeWhile, timer } from "rxjs";

const adc = pcf8591();

const OPEN = { needed: 0, isGood: false, news: "Open." };
const LOCKED = { needed: 3, isGood: false, news: "Locked." };

function judge(before: typeof LOCKED, peak: number) {
  const isGood = peak > 50 / 255 && peak < 100 / 255;
  const needed = isGood ? before.needed - 1 : before.needed;
  return { needed, isGood, news: `${isGood ? "Good" : "Bad"} knock: ${needed} more needed.` };
}

export default program(
  {
    knock: knockSensor(adc.channel(0), { threshold: 25 / 255 }),
    lock: button(23, { pull: "down" }),
    red: led(4),
    yellow: led(17),
    green: led(22),
    bolt: servo(18),
    screen: terminal(),
  },
  ({ knock, lock }) => {
    // The moving bolt shakes the box, so it waits a second before it listens.
    const untilOpen = timer(1000).pipe(
      switchMap(() => knock),
      scan(judge, LOCKED),
      startWith(LOCKED),
      takeWhile(({ needed }) => needed > 0, true),
    );
    const box = lock.pipe(
      presses(),
      exhaustMap(() => untilOpen),
      startWith(OPEN),
      shareReplay({ bufferSize: 1, refCount: true }), // one count for all five outputs
    );
    const goodKnocks = box.pipe(filter(({ isGood }) => isGood));
    return {
      red: box.pipe(map(({ needed }) => needed > 0)),
      yellow: goodKnocks.pipe(switchMap(() => blink({ on: 200 }))),
      green: box.pipe(map(({ needed }) => needed === 0)),
      bolt: box.pipe(map(({ needed }) => (needed > 0 ? 180 : 0))),
      screen: box.pipe(map(({ news }) => news)),
    };
  },
);
