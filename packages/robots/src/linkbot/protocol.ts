// The numbers of Barobo's protocol, from robot.proto, daemon.proto and commontypes.proto in
// github.com/BaroboRobotics/linkbot-interfaces, and rpc.proto in ribbon-bridge.

/** Each method's field in generation B. Generation A knows it by a hash of its name. */
export const METHODS = {
  setBuzzerFrequency: 4,
  setLedColor: 5,
  getFormFactor: 17,
  getEncoderValues: 22,
  enableJointEvent: 27,
  setMotorControllerOmega: 36,
  move: 45,
  stop: 46,
} as const;

export const GOAL = { relative: 2, endless: 3 } as const;
export const CONSTANT_SPEED = 2;
export const JOINT_STATE = { holding: 1, error: 4 } as const;
export const ALL_JOINTS = 0b111;

/** Joints are counted from 0 here, as events count them. The right one turns backwards to go forwards. */
export const WHEELS = [
  { side: "left", joint: 0, forwards: 1 },
  { side: "right", joint: 2, forwards: -1 },
] as const;

export const LINKBOT_I = 0;
export const FORMS = ["a Linkbot-I", "a Linkbot-L", "a Linkbot-T", "a dongle"];

export const DAEMON_FAULTS: Readonly<Record<number, string>> = {
  1: "the daemon cannot open its dongle",
  2: "the daemon has no dongle",
  3: "the daemon has no port for the robot",
  5: "the daemon does not know the robot",
  6: "the daemon says that the robot's id is not valid",
  7: "the daemon is unavailable",
  8: "the daemon does not recognise its dongle",
  9: "the daemon and the firmware are of different versions",
  10: "the daemon's buffer has overflowed",
  11: "the daemon has an error that it does not name",
};

export const RPC_FAULTS: Readonly<Record<number, string>> = {
  1: "a request could not be decoded",
  2: "an answer could not be encoded",
  3: "a request broke the protocol",
  4: "a method is not known",
  5: "the robot is not connected",
  6: "the connection was refused",
  7: "a request timed out",
  8: "the versions do not match",
};

/** `undefined` for status 0, which is success. */
export function faultOf(faults: Readonly<Record<number, string>>, status = 0): Error | undefined {
  return status === 0 ? undefined : new Error(faults[status] ?? `the daemon gave the unknown status ${status}`);
}
