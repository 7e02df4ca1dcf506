// On the lanes: hover to read values, click to stay there, and drag or scroll sideways to go back.
import { act } from "../redraw.ts";
import { clamp } from "../values.ts";
import { timeWindow } from "./time-window.ts";

const DRAG_STARTS_PX = 4;

let drag: { x: number; hasMoved: boolean } | undefined;

const boxOf = ({ currentTarget }: Event) => (currentTarget as HTMLElement).getBoundingClientRect();
const shareOf = (event: PointerEvent) => clamp((event.x - boxOf(event).x) / boxOf(event).width, 0, 1);

export const pointing = {
  down: (event: PointerEvent) => {
    if (event.button !== 0) return;
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    drag = { x: event.x, hasMoved: false };
  },
  move: act((event: PointerEvent) => {
    if (event.pointerType === "mouse") timeWindow.hover = shareOf(event);
    if (!drag || (!drag.hasMoved && Math.abs(event.x - drag.x) < DRAG_STARTS_PX)) return;
    timeWindow.scroll((drag.x - event.x) / boxOf(event).width);
    drag = { x: event.x, hasMoved: true };
  }),
  up: act((event: PointerEvent) => {
    if (drag && !drag.hasMoved) timeWindow.inspect(timeWindow.from + shareOf(event) * timeWindow.span);
    drag = undefined;
  }),
  leave: act(() => (drag = timeWindow.hover = undefined)),
  wheel: act((event: WheelEvent) => {
    if (Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
    event.preventDefault();
    timeWindow.scroll(event.deltaX / boxOf(event).width);
  }),
};
