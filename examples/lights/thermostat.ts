// A thermometer prints a reading each second, and lights one, two or three LEDs from 20, 22 and 24 °C.
// With the TMP36's flat face towards you and its legs down, wire them to 3.3 V, AIN0 of a PCF8591, and ground.
// Wire an LED and 330 Ω from each of GPIO4, GPIO17 and GPIO22 to ground. Pinch the sensor to warm it.
import { ledBar, pcf8591, program, terminal, tmp36 } from "pinflow";
import { map } from "rxjs";

const adc = pcf8591();

// A TMP36 gives 0.5 V at 0 °C and 10 mV more for each degree, and the ADC counts from 0 to 255 over 3.3 V.
function describe(celsius: number) {
  const volts = 0.5 + celsius / 100;
  return `raw ${Math.round((volts / 3.3) * 255)}, ${volts.toFixed(2)} V, ${celsius.toFixed(1)} °C`;
}

export default program(
  { temperature: tmp36(adc.channel(0), { every: 1000 }), leds: ledBar([4, 17, 22]), screen: terminal() },
  ({ temperature }) => ({
    leds: temperature.pipe(map((celsius) => [celsius >= 20, celsius >= 22, celsius >= 24])),
    screen: temperature.pipe(map(describe)),
  }),
);
