/** More lanes than this are probes whose names are made up as the program goes. */
export const MOST_LANES = 256;
const MOST_IN_A_LANE = 100;
const MOST_IN_ALL = 1000;

/** What waits to be sent, in bounded memory. Of a flood it keeps the first few in each lane, and the very latest. */
export class Backlog<Item> {
  #items: Item[] = [];
  readonly #lanes = new Map<string, { count: number; latest?: { item: Item; order: number } }>();
  #added = 0;

  get isEmpty(): boolean {
    return this.#added === 0;
  }

  add(lane: string, item: Item): void {
    const order = this.#added++;
    let state = this.#lanes.get(lane);
    if (!state) {
      if (this.#lanes.size === MOST_LANES) return;
      this.#lanes.set(lane, (state = { count: 0 }));
    }
    if (++state.count <= MOST_IN_A_LANE && this.#items.length < MOST_IN_ALL) this.#items.push(item);
    else state.latest = { item, order };
  }

  /** Empties it. Each lane's items are in the order they came. */
  take(): { items: Item[]; skipped: number } {
    const latest = [...this.#lanes.values()].flatMap((state) => state.latest ?? []).sort((a, b) => a.order - b.order);
    const items = [...this.#items, ...latest.map(({ item }) => item)];
    const skipped = this.#added - items.length;
    [this.#items, this.#added] = [[], 0];
    this.#lanes.clear();
    return { items, skipped };
  }
}
