import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { WebSocket } from "ws";
import { pinflow, ROOT, scratch, start } from "../../support/command.ts";
import { connect, serving, socketUrl } from "./server-client.ts";

/** Unlike fetch, it sends the path and the headers just as they are given. */
function get(url, path, headers = {}, method = "GET") {
  const { hostname, port } = new URL(url);
  return new Promise((resolve, reject) => {
    const answered = async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: (await response.toArray()).join("") });
    request({ hostname, port, path, headers, method, agent: false }, answered).on("error", reject).end();
  });
}

const handshake = (url, options) =>
  new Promise((resolve) => {
    const socket = new WebSocket(url, options).on("error", ({ message }) => resolve(message));
    socket.on("close", resolve).on("message", () => (resolve("admitted"), socket.terminate()));
  });

/** The package as npm lays it out in a project, with a page whose content is known. */
function installed() {
  const cwd = scratch();
  const folder = join(cwd, "node_modules/pinflow");
  for (const name of ["package.json", "dist", "examples"])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  mkdirSync(join(folder, "dist/workbench"), { recursive: true });
  writeFileSync(join(folder, "dist/workbench/index.html"), "the page");
  writeFileSync(join(folder, "dist/workbench/known.js"), "its script");
  return (args) => start(process.execPath, [join(folder, "dist/cli.js"), ...args], { cwd });
}

test("installed, it serves its own files to whoever has the token, and nothing else to anyone", async () => {
  const { url } = await serving(["dev"], {}, installed());
  const { pathname: home, port } = new URL(url);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{32}\/$/);

  const { body, headers } = await get(url, home);
  expect(body).toBe("the page");
  expect(headers).toMatchObject({ "referrer-policy": "no-referrer", "x-content-type-options": "nosniff" });
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
  expect(headers).not.toHaveProperty("set-cookie");
  expect((await get(url, `${home}known.js?v=1`, { host: `localhost:${port}` })).body).toBe("its script");
  expect((await get(url, home.slice(0, -1))).headers.location).toBe(home);

  for (const [status, ...asked] of [
    [403, "/"],
    [403, "/known.js"],
    [403, `/${"0".repeat(32)}/`],
    [403, home, { host: `elsewhere.test:${port}` }],
    [403, home, { origin: "http://127.0.0.1:1" }],
    [404, `${home}../cli.js`],
    [404, `${home}%2e%2e/%2e%2e/package.json`],
    [405, home, {}, "POST"],
  ]) {
    expect((await get(url, ...asked)).status, JSON.stringify(asked)).toBe(status);
  }
  expect(await handshake(`ws://127.0.0.1:${port}/socket`)).toMatch("403");
  for (const options of [
    { origin: "http://elsewhere.test" },
    { origin: "null" },
    { headers: { host: "elsewhere.test" } },
  ]) {
    expect(await handshake(socketUrl(url), options)).toMatch("403");
  }

  const page = await connect(url);
  page.send({ type: "open", example: "lights/blink" });
  await page.until(() => page.latest("lamp") === true);
});

test("messages are checked, and limited in size and rate, and so is the number of pages", async () => {
  const { url } = await serving(["dev", "examples/lights/dimmer.ts"]);
  const page = await connect(url);
  await page.reaches("running");
  const [knob, lamp] = ["input", "output"].map((side) => page.state.circuit.parts.find((part) => part[side]).name);
  for (const message of [
    "{",
    { type: "set", part: knob, value: 2 },
    { type: "set", part: lamp, value: 1 },
    { type: "hold", part: knob, value: 1 },
    { type: "pinLevel", gpio: 4, level: 1 },
  ]) {
    await page.ask(message, "refused");
  }

  const [large, fast] = [await connect(url), await connect(url)];
  large.send({ type: "release", part: "x".repeat(9000) });
  // In one write: to go on sending to a server that has hung up would reset the link, and lose its reason.
  fast.atOnce(() => Array.from({ length: 2000 }, () => fast.send({ type: "alive" })));
  expect([await large.closed, await fast.closed]).toEqual([1009, 4002]);

  for (let count = 1; count < 16; count++) await connect(url);
  expect(await handshake(socketUrl(url))).toBe(4001);
  page.send({ type: "set", part: knob, value: 1 });
  await page.until(() => page.latest(lamp) === 1);
});

test("a port that is taken, a missing file and a wrong flag are each explained", async () => {
  const { port } = new URL((await serving(["dev"])).url);
  const blink = "examples/lights/blink.ts";
  for (const [args, code, words] of [
    [["dev", "--port", port], 1, "something else has that port"],
    [["run", blink, "--board", "sim", "--workbench", "--port", port], 1, "something else has that port"],
    [["dev", "examples/lights/blnk.ts"], 1, "blink.ts"],
    [["dev", "--host", ""], 2, "Give an address"],
    [["run", blink, "--board", "sim", "--port", "1"], 2, "need --workbench"],
  ]) {
    expect(await pinflow(args)).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(words) });
  }
});
