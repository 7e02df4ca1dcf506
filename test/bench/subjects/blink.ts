import { blink, led, program } from "pinflow";

const pin: number = 4;

export default program({ lamp: led(pin) }, () => ({ lamp: blink({ repeat: true }) }));
