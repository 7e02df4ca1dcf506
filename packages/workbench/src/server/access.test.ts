import { hostname } from "node:os";
import { expect, test } from "vitest";
import { Access } from "./access.ts";

const admits = (access, host) => access.admit({ url: new URL(access.urls[0]).pathname, headers: { host } }) === "/";

test("each has a token of its own", () => {
  const [one, other] = [new Access("127.0.0.1", 4000), new Access("127.0.0.1", 4000)];
  expect(other.admit({ url: new URL(one.urls[0]).pathname, headers: { host: "127.0.0.1:4000" } })).toBeUndefined();
});

test.each([
  ["127.0.0.1", "LOCALHOST:4000", true],
  ["127.0.0.1", "localhost:4001", false],
  ["127.0.0.1", "localhost.elsewhere.test:4000", false],
  ["127.0.0.1", undefined, false],
  ["::1", "[::1]:4000", true],
  ["0.0.0.0", `${hostname()}.local:4000`, true],
  ["0.0.0.0", "elsewhere.test:4000", false],
])("listening on %s, the Host %s is admitted: %s", (listening, host, isAdmitted) => {
  expect(admits(new Access(listening, 4000), host)).toBe(isAdmitted);
});
