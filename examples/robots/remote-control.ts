// A robot obeys the commands that come over MQTT, and stops when they stop.
// Wire a dual H-bridge: the left motor's inputs to GPIO5 and GPIO6 and its enable to GPIO12, and the right motor's to
// GPIO20, GPIO21 and GPIO13. Give the motors their own supply, and join its − to the Pi's ground.
// Set MQTT_URL, unless the broker is on the Pi. A command lasts 300 ms, so send about ten a second:
// `mosquitto_pub -t robot/drive -m '{"speed":0.2,"turn":0}' --repeat 20 --repeat-delay 0.1`
import { deadman, program } from "pinflow";
import { mqtt } from "pinflow/mqtt";
import { chassis } from "pinflow/robots";

const robot = chassis({
  left: { forward: 5, backward: 6, enable: 12 },
  right: { forward: 20, backward: 21, enable: 13 },
  wheelRadius: 0.033,
  track: 0.13,
});
const broker = mqtt(process.env.MQTT_URL);

export default program({ drive: broker.input("robot/drive", "motion"), wheels: robot.wheels() }, ({ drive }) => ({
  wheels: drive.pipe(deadman(300, null)),
}));
