// A rotary encoder dims an LED, a twentieth brighter or darker for each click.
// Wire the encoder's common pin to ground, A to GPIO5 and B to GPIO6. Wire the LED from GPIO18 through 330 Ω to ground.
import { program, pwmLed, rotaryEncoder } from "pinflow";
import { map, pairwise, scan } from "rxjs";

export default program({ knob: rotaryEncoder(5, 6), lamp: pwmLed(18) }, ({ knob }) => ({
  lamp: knob.pipe(
    pairwise(),
    // The knob has no end stops, so clicks past either end are dropped.
    scan((clicks, [before, now]) => Math.min(20, Math.max(0, clicks + now - before)), 0),
    map((clicks) => clicks / 20),
  ),
}));
