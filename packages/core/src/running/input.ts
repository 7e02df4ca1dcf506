import { after, now, turn } from "@pinflow/operators";
import { Observable, type ObservableNotification, type Subscriber, Subscription } from "rxjs";
import type { InputSpec } from "../part.ts";

/** Without a pause, `retry()` on a part that fails at once would spin, and no signal could stop the motors. */
const PAUSE_AFTER_FAILURE_MS = 20;

type Tell = (notification: ObservableNotification<unknown>) => void;

let subscriptions = 0;

/** Shares one subscription to a driver among all who listen, and gives each of its values a turn. */
export class Input {
  readonly observable = new Observable<unknown>((subscriber) => this.#add(subscriber));

  /** Where its first subscription came among all inputs'. They first speak in that order, as RxJS sources would. */
  rank = Number.MAX_SAFE_INTEGER;

  readonly #kind: InputSpec<unknown>["kind"];
  readonly #show: ((value: unknown) => void) | undefined;
  readonly #tell: Tell | undefined;
  #subscribers: readonly Subscriber<unknown>[] = [];
  #source: Observable<unknown> | undefined;
  #connection: Subscription | undefined;
  #latest: { value: unknown } | undefined;
  #failedAt = -Infinity;
  #isClosed = false;

  constructor(kind: InputSpec<unknown>["kind"], show: ((value: unknown) => void) | undefined, tell?: Tell) {
    this.#kind = kind;
    this.#tell = tell;
    this.#show = show;
  }

  /** Until this is called, subscribers wait in silence. */
  start(source: Observable<unknown>): void {
    this.#source = source;
    this.#connect();
  }

  close(): void {
    this.#isClosed = true;
    this.#finish((subscriber) => subscriber.complete());
  }

  #add(subscriber: Subscriber<unknown>): void {
    if (this.#isClosed) return subscriber.complete();
    this.rank = Math.min(this.rank, subscriptions++);
    this.#subscribers = [...this.#subscribers, subscriber];
    subscriber.add(() => {
      this.#subscribers = this.#subscribers.filter((other) => other !== subscriber);
      if (!this.#isWanted()) this.#disconnect();
    });
    if (this.#latest) subscriber.next(this.#latest.value);
    else this.#connect();
  }

  #isWanted(): boolean {
    return !this.#isClosed && (this.#kind === "state" || this.#subscribers.length > 0);
  }

  #connect(): void {
    const source = this.#source;
    if (!source || this.#connection || !this.#isWanted()) return;
    const connection = (this.#connection = new Subscription());
    const pause = this.#failedAt + PAUSE_AFTER_FAILURE_MS - now();
    if (pause > 0) connection.add(after(pause, () => this.#listen(source, connection)));
    else this.#listen(source, connection);
  }

  #listen(source: Observable<unknown>, connection: Subscription): void {
    // What a driver says while being subscribed to is how things stand, not an event, so it waits for no turn.
    let isSubscribing = true;
    const raise = (event: () => void) => {
      const unlessLeft = () => connection.closed || event();
      if (isSubscribing) unlessLeft();
      else turn(unlessLeft);
    };
    connection.add(
      source.subscribe({
        next: (value) => raise(() => this.#give(value)),
        error: (error: unknown) =>
          raise(() => {
            this.#failedAt = now();
            this.#tell?.({ kind: "E", error });
            this.#finish((subscriber) => subscriber.error(error));
          }),
        complete: () =>
          raise(() => {
            this.#tell?.({ kind: "C" });
            this.#finish((subscriber) => subscriber.complete());
          }),
      }),
    );
    isSubscribing = false;
  }

  #give(value: unknown): void {
    if (this.#kind !== "events") this.#latest = { value };
    this.#tell?.({ kind: "N", value });
    this.#show?.(value);
    for (const subscriber of this.#subscribers) subscriber.next(value);
  }

  #finish(tell: (subscriber: Subscriber<unknown>) => void): void {
    const leaving = this.#subscribers;
    this.#subscribers = [];
    this.#disconnect();
    leaving.forEach(tell);
  }

  #disconnect(): void {
    const connection = this.#connection;
    this.#connection = this.#latest = undefined;
    connection?.unsubscribe();
  }
}
