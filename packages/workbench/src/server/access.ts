// Who may come in. The token is in the path and not in a cookie, which every other port on this host would be sent.
import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { isIPv6 } from "node:net";
import { hostname, networkInterfaces } from "node:os";

const LOOPBACK = ["localhost", "127.0.0.1", "::1"];
const EVERYWHERE = ["0.0.0.0", "::"];

interface Request {
  readonly url?: string;
  readonly headers: { readonly host?: string; readonly origin?: string };
}

export class Access {
  readonly #token = randomBytes(16).toString("hex");

  constructor(
    private readonly host: string,
    private readonly port: number,
  ) {}

  /** The addresses to open. */
  get urls(): string[] {
    const outside = addresses().filter((address) => !isIPv6(address) && !LOOPBACK.includes(address));
    const hosts = EVERYWHERE.includes(this.host) ? ["127.0.0.1", ...outside] : [this.host];
    return hosts.map((host) => `http://${this.#authority(host)}/${this.#token}/`);
  }

  /** What follows the token in a request's path, such as "/app.js"; or `undefined` if the request is to be refused. */
  admit({ url = "", headers: { host = "", origin } }: Request): string | undefined {
    // Another site can point a name of its own at this address, but cannot make the browser lie about that name.
    if (!this.#names().some((name) => this.#authority(name) === host.toLowerCase())) return undefined;
    if (origin !== undefined && origin !== `http://${host.toLowerCase()}`) return undefined;
    const [, token = "", path = ""] = /^\/([^/?]*)([^?]*)/.exec(url) ?? [];
    return timingSafeEqual(digest(token), digest(this.#token)) ? path : undefined;
  }

  #names(): string[] {
    if (LOOPBACK.includes(this.host)) return LOOPBACK;
    const own = [hostname(), `${hostname()}.local`];
    return EVERYWHERE.includes(this.host) ? [...LOOPBACK, ...own, ...addresses()] : [this.host, ...own];
  }

  #authority(name: string): string {
    return `${isIPv6(name) ? `[${name}]` : name}${this.port === 80 ? "" : `:${this.port}`}`.toLowerCase();
  }
}

export function isLoopback(host: string): boolean {
  return LOOPBACK.includes(host) || /^127(\.\d+){3}$/.test(host);
}

function addresses(): string[] {
  return Object.values(networkInterfaces()).flatMap((each = []) => each.map(({ address }) => address));
}

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
