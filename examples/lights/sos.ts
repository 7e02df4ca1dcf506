// An LED signals SOS in Morse code, once.
// Wire the LED from GPIO4 through 330 Ω to ground.
// A dot lasts 1 s and a dash 3 s. It is dark for 1 s within a letter, and for 3 s between letters.
import { led, morse, program } from "pinflow";

export default program({ lamp: led(4) }, () => ({ lamp: morse("SOS", { dot: 1000 }) }));
