export { chassis, ev3, linkbot, nxt, rotate, travel } from "@pinflow/robots";
export type { Motion, Pose, Robot } from "@pinflow/robots";
export type { World } from "@pinflow/sim";
