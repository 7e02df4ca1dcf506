// All that the server has said.
import type {
  CircuitView,
  Example,
  HeaderPin,
  PartView,
  PinView,
  Run,
  ServerMessage,
  Snapshot,
  Status,
  Value,
} from "../../src/protocol.ts";
import type { Link } from "../connection.ts";
import { History } from "./history.ts";

/** Batches come at least twice a second. The clock runs on by itself for a little longer than that. */
const MOST_COASTING_MS = 700;

class Store {
  link: Link = "connecting";
  mode: Snapshot["mode"] | undefined;
  board = "";
  header: readonly HeaderPin[] = [];
  examples: readonly Example[] = [];
  status: Status = { state: "starting" };
  run: Run | undefined;
  circuit: CircuitView | undefined;
  pins: readonly PinView[] = [];
  settings = new Map<string, Value>();
  isTraceFull = false;
  history = new History();
  #heardAt = 0;

  get parts(): readonly PartView[] {
    return this.circuit?.parts ?? [];
  }

  get isSimulated(): boolean {
    return this.board === "sim";
  }

  get isRunning(): boolean {
    return this.link === "open" && this.status.state === "running";
  }

  /** The run's time, moving smoothly between batches. */
  get now(): number {
    return this.history.time + (this.isRunning ? Math.min(performance.now() - this.#heardAt, MOST_COASTING_MS) : 0);
  }

  apply(message: Exclude<ServerMessage, { type: "trace" | "refused" }>): void {
    switch (message.type) {
      case "snapshot":
        return this.#replace(message);
      case "circuit":
        this.circuit = message.circuit;
        return this.history.follow(message.circuit);
      case "status":
        this.status = message.status;
        return;
      case "batch":
        this.#heardAt = performance.now();
        this.history.skipped += message.skipped;
        return this.history.add(message.time, message.rows, message.printed);
      case "setting":
        this.settings.set(message.part, message.value);
        return;
      case "traceFull":
        this.isTraceFull = true;
        return;
      case "pins":
        this.pins = message.pins;
    }
  }

  #replace(snapshot: Snapshot): void {
    const { mode, board, header, examples, status, run, pins, isTraceFull, time } = snapshot;
    const isSameRun = run !== undefined && run.id === this.run?.id;
    // The last circuit stays up while its file loads again, so that a save does not blank the page or move the focus.
    const isReloading = status.state === "starting" && run?.file === this.run?.file;
    this.circuit = snapshot.circuit ?? (isReloading ? this.circuit : undefined);
    Object.assign(this, { link: "open", mode, board, header, examples, status, run, pins, isTraceFull });
    this.settings = new Map(Object.entries(snapshot.settings));
    this.#heardAt = performance.now();

    if (!isSameRun) this.history = new History();
    const { history } = this;
    if (snapshot.circuit) history.follow(snapshot.circuit);
    const timeOf = (lane: string) => (history.probes.get(lane)?.rows.at(-1) ?? history.latest(lane))?.time ?? -Infinity;
    const rows = snapshot.rows.filter((row) => row.time > timeOf(row.lane));
    history.printed = [];
    history.add(time, rows, snapshot.printed);
  }
}

export const store = new Store();
