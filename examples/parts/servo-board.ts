// Two servos on a PCA9685 close and open like a gripper's jaws, each time that a button is pressed.
// Wire the board's VCC to 3.3 V, GND to ground, SDA to header pin 3 and SCL to header pin 5, and feed V+ from a 5 V
// supply of its own. Plug the servos into its outputs 0 and 1, and wire the button from GPIO17 to ground.
import { button, cycle, pca9685, program, servo } from "pinflow";

const board = pca9685();

export default program({ key: button(17), left: servo(board.pin(0)), right: servo(board.pin(1)) }, ({ key }) => ({
  left: key.pipe(cycle([0, 90])),
  right: key.pipe(cycle([180, 90])),
}));
