// A red LED is lit until you press the button; while you hold it, a green one lights and a 440 Hz tone sounds.
// Wire the button from GPIO5 to ground, and an LED and 330 Ω from each of GPIO17 (red) and GPIO27 (green) to ground.
// Wire a passive piezo from GPIO22 through 220 Ω to ground.
// For an active buzzer, which makes its own tone, use `buzzer(22)` in place of `speaker(22)`, and return `sound: key`.
import { button, led, program, speaker } from "pinflow";
import { map } from "rxjs";

export default program({ key: button(5), red: led(17), green: led(27), sound: speaker(22) }, ({ key }) => ({
  red: key.pipe(map((isDown) => !isDown)),
  green: key,
  sound: key.pipe(map((isDown) => (isDown ? 440 : null))),
}));
