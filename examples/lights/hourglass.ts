// Six LEDs fill up like an hourglass, one a second; the last one flashes twice, and then it starts again.
// Wire an LED and 330 Ω from each pin to ground, and a button from 3.3 V to GPIO18.
// Pressing the button, or letting it go, turns the hourglass over: all go dark, and it starts again.
import { button, ledBar, program, sequence } from "pinflow";
import { map, switchMap } from "rxjs";

const PINS = [4, 17, 22, 5, 6, 13];
const LIT_EACH_SECOND = [0, 1, 2, 3, 4, 5, 5, 6, 5, 6];
const sand = sequence(
  LIT_EACH_SECOND.map((lit) => [lit, 1000]),
  { repeat: true },
);

export default program({ flip: button(18, { pull: "down" }), leds: ledBar(PINS) }, ({ flip }) => ({
  leds: flip.pipe(
    switchMap(() => sand),
    map((lit) => PINS.map((_, place) => place < lit)),
  ),
}));
