// The whole page is a function of its state. Whatever changes the state calls `redraw`.

const FRAME_MS = 30;

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
export const darkScheme = matchMedia("(prefers-color-scheme: dark)");

let draw = () => {};
let isDue = false;
let drawnAt = -Infinity;

export function drawWith(drawPage: () => void): void {
  draw = drawPage;
  for (const query of [reducedMotion, darkScheme]) query.addEventListener("change", redraw);
}

export function redraw(): void {
  if (!isDue) requestAnimationFrame(onFrame);
  isDue = true;
}

/** An event listener that does `action` and then redraws. */
export function act<E = Event>(action: (event: E) => unknown): (event: E) => void {
  return (event) => {
    action(event);
    redraw();
  };
}

function onFrame(time: number): void {
  if (time - drawnAt < FRAME_MS) return void requestAnimationFrame(onFrame);
  [isDue, drawnAt] = [false, time];
  draw();
}
