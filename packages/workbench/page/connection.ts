import { CLOSED, type PageMessage, type ServerMessage, SOCKET_PATH } from "../src/protocol.ts";

/** Only "lost" mends itself. */
export type Link = "connecting" | "open" | "lost" | keyof typeof CLOSED;

interface Listener {
  onMessage(message: ServerMessage): void;
  onLost(link: Link): void;
}

const RETRY_MS = { first: 250, longest: 2000 };
const SLIDE_MS = 40;

let socket: WebSocket | undefined;
const sliding = new Map<string, PageMessage | undefined>();

export function connect(listener: Listener, retryMs = RETRY_MS.first): void {
  const address = new URL(SOCKET_PATH, location.href);
  address.protocol = address.protocol.replace("http", "ws");
  socket = new WebSocket(address);
  socket.addEventListener("message", ({ data }: MessageEvent<string>) => {
    retryMs = RETRY_MS.first;
    listener.onMessage(JSON.parse(data) as ServerMessage);
  });
  socket.addEventListener("close", ({ code }) => {
    const reason = (Object.keys(CLOSED) as (keyof typeof CLOSED)[]).find((name) => CLOSED[name] === code);
    listener.onLost(reason ?? "lost");
    if (!reason) setTimeout(() => connect(listener, Math.min(2 * retryMs, RETRY_MS.longest)), retryMs);
  });
}

/** Nothing is queued while the server is away: a press must not arrive late. */
export function send(message: PageMessage): void {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}

/** For a slider: sends the first value at once, then only the newest, within the server's limit on rate. */
export function sendNewest(slider: string, message: PageMessage): void {
  if (sliding.has(slider)) return void sliding.set(slider, message);
  send(message);
  sliding.set(slider, undefined);
  setTimeout(() => {
    const waiting = sliding.get(slider);
    sliding.delete(slider);
    if (waiting) sendNewest(slider, waiting);
  }, SLIDE_MS);
}
