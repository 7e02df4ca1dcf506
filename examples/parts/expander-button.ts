// A button switches an LED on and off, and both are on an MCP23017, so they take none of the Pi's GPIOs.
// Wire the chip's VDD and RESET to 3.3 V, VSS and A0 to A2 to ground, SDA to header pin 3 and SCL to header pin 5.
// Wire the button from GPB0 to ground, and the LED with 330 Ω from GPA0 to ground.
import { button, led, mcp23017, program, toggle } from "pinflow";

const expander = mcp23017();

export default program({ key: button(expander.pin(8)), lamp: led(expander.pin(0)) }, ({ key }) => ({
  lamp: key.pipe(toggle()),
}));
