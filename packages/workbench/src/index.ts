export { DevDirector } from "./dev/dev-director.ts";
export { type Header, PinDesk } from "./gpio/pin-desk.ts";
export * from "./link.ts";
export { Feed } from "./program/feed.ts";
export type * from "./protocol.ts";
export { isLoopback } from "./server/access.ts";
export { serve, type ServerOptions } from "./server/serve.ts";
export { Stage } from "./stage/stage.ts";
