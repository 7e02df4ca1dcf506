// Ask a question, shake the tilt switch, and an LCD gives you one of eight replies.
// Wire the switch from 3.3 V to GPIO18. Feed a 16×2 LCD's I2C backpack from 5 V, and take its SDA and SCL through a
// level shifter to header pins 3 and 5. A reply comes each time the switch opens and stays so for a tenth of a second.
import { lcd, program, releases, tiltSwitch } from "pinflow";
import { map, startWith } from "rxjs";

const replies = [
  "Yes, of course",
  "Count on it",
  "Looks likely",
  "Could be",
  "Shake me again",
  "Too soon to say",
  "I doubt it",
  "Not a chance",
];
const anyReply = () => replies[Math.floor(Math.random() * replies.length)];

export default program({ tilt: tiltSwitch(18, { pull: "down" }), screen: lcd({ address: 0x27 }) }, ({ tilt }) => ({
  screen: tilt.pipe(
    releases(),
    map(() => `The ball says:\n${anyReply()}`),
    startWith("Ask a question,\nthen shake me!"),
  ),
}));
