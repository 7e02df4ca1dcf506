export { chassis, rotate, travel } from "@pinflow/robots";
export { ev3, nxt } from "@pinflow/robots";
export type { Motion, Pose, Robot } from "@pinflow/robots";
export type { World } from "@pinflow/sim";
