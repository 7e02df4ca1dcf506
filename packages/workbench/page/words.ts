import type { Row } from "../src/protocol.ts";
import { isList } from "./values.ts";

/** A row in words, on one line. A part's own words suit a terminal: they draw an LED as a dot, and an LCD's frame. */
export function wordsOf({ value, text }: Row, kind: string): string {
  if (kind === "lcd" && isList(value)) return value.filter(Boolean).join(" / ");
  if (kind === "led") return value ? "on" : "off";
  return text.replace(/^[●○] /, "").replace(/\s+/g, " ");
}
