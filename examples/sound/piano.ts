// Four keys on one wire play C, D, E and F for as long as they are held.
// Wire each key from 3.3 V to AIN0 of a PCF8591, through 0 Ω, 220 Ω, 10 kΩ and 1 MΩ, with 10 kΩ from AIN0 to ground.
// Wire a passive piezo from GPIO4 through 220 Ω to ground.
import { keyLadder, pcf8591, piano, program, speaker } from "pinflow";

const adc = pcf8591();

export default program(
  {
    keys: keyLadder(adc.channel(0), { ohms: [0, 220, 10_000, 1_000_000], pullDown: 10_000 }),
    piezo: speaker(4),
  },
  ({ keys }) => ({ piezo: piano({ keys, notes: [262, 294, 330, 349] }) }),
);
