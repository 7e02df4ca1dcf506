// A DHT22 prints the temperature and the humidity every two seconds, and a relay runs a fan while the air is damp.
// Feed the sensor from 3.3 V, and wire its data pin to GPIO4, with 4.7 kΩ from there to 3.3 V unless its module has one.
// Wire a relay module's input to GPIO17. The fan starts at 70% and stops at 60%.
import { dht22, hysteresis, program, relay, terminal } from "pinflow";
import { map } from "rxjs";

export default program({ air: dht22(4), fan: relay(17, { moves: true }), screen: terminal() }, ({ air }) => ({
  screen: air.pipe(map(({ celsius, humidity }) => `${celsius} °C, ${Math.round(humidity * 100)}%`)),
  fan: air.pipe(
    map(({ humidity }) => humidity),
    hysteresis(0.6, 0.7),
  ),
}));
