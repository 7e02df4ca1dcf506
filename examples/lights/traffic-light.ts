// A traffic light shows green for 3 s, yellow for 1 s and red for 3 s, round and round.
// Wire an LED and 330 Ω from each pin to ground: red on GPIO4, yellow on GPIO17 and green on GPIO22.
import { led, program, sequence } from "pinflow";
import { map } from "rxjs";

const colours = sequence(
  [
    ["green", 3000],
    ["yellow", 1000],
    ["red", 3000],
  ],
  { repeat: true },
);
const shows = (name: string) => colours.pipe(map((colour) => colour === name));

export default program({ red: led(4), yellow: led(17), green: led(22) }, () => ({
  red: shows("red"),
  yellow: shows("yellow"),
  green: shows("green"),
}));
