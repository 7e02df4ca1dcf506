// A traffic light stays red until a button is pressed, then shows green for 3 s, yellow for 1 s, and red again.
// Wire an LED and 330 Ω from each pin to ground: red on GPIO4, yellow on GPIO17 and green on GPIO22.
// Wire the button from 3.3 V to GPIO18.
// Presses during a round are ignored, but if the button is down when the round ends, another starts.
import { button, led, presses, program, sequence } from "pinflow";
import { exhaustMap, filter, map, repeat, shareReplay, startWith, take } from "rxjs";

const round = sequence([
  ["green", 3000],
  ["yellow", 1000],
  ["red", 0],
]);

export default program(
  { request: button(18, { pull: "down" }), red: led(4), yellow: led(17), green: led(22) },
  ({ request }) => {
    const ifStillDown = () => request.pipe(take(1), filter(Boolean));
    const colours = request.pipe(
      presses(),
      exhaustMap(() => round.pipe(repeat({ delay: ifStillDown }))), // ignores presses until it is done
      startWith("red"),
      shareReplay({ bufferSize: 1, refCount: true }), // one timer for all three LEDs
    );
    const shows = (name: string) => colours.pipe(map((colour) => colour === name));
    return { red: shows("red"), yellow: shows("yellow"), green: shows("green") };
  },
);
