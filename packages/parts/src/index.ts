// All of this is public.
export * from "./chips/index.ts";
export * from "./inputs/index.ts";
export * from "./outputs/index.ts";
