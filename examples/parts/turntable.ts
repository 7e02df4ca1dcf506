// Each key of a keypad turns a stepper motor to an angle of its own: 0 is home, 1 is a tenth of a turn, and so on.
// Wire a 3 × 4 keypad's rows, from the top, to GPIO5, 6, 13 and 19, and its columns, from the left, to GPIO16, 20 and 21.
// Wire IN1 to IN4 of a ULN2003 board to GPIO17, 18, 27 and 22, and plug a 28BYJ-48 motor into it.
// Feed the board from a 5 V supply of its own, and join that ground to the Pi's.
import { keypad, program, stepper } from "pinflow";
import { filter, map } from "rxjs";

const STEPS_IN_A_TURN = 2048;

export default program(
  { keys: keypad({ rows: [5, 6, 13, 19], columns: [16, 20, 21] }), table: stepper([17, 18, 27, 22]) },
  ({ keys }) => ({
    table: keys.pipe(
      filter((key) => key !== null && key !== "*" && key !== "#"),
      map((digit) => (Number(digit) / 10) * STEPS_IN_A_TURN),
    ),
  }),
);
