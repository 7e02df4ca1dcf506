import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { pinflow, scratch } from "../../support/command.ts";
import { install, mosquitto, peer, programFile, runProgram } from "./rig.ts";

beforeAll(install);

const HELLO = `{ out: broker.output("out", { qos: 1 }) }, () => ({ out: of("hello") })`;
const failure = (words) => ({ code: 1, stderr: expect.stringContaining(words) });

test("a password, in the URL or the options, is used and never printed", async () => {
  const { url, port } = await mosquitto({ logins: { rover: "hunter2/@" } });
  const watcher = await peer(url, { username: "rover", password: "hunter2/@" });
  const withLogin = (password) => `mqtt://rover:${encodeURIComponent(password)}@127.0.0.1:${port}`;
  const results = await Promise.all([
    runProgram(withLogin("hunter2/@"), {}, HELLO, { DEBUG: "mqtt*" }).done,
    runProgram(url, { username: "rover", password: "hunter2/@" }, HELLO).done,
    runProgram(withLogin("hunter2"), {}, HELLO, { PINFLOW_DEBUG: "1" }).done,
    runProgram(withLogin("hunter2"), { timeout: 0 }, HELLO).done,
    pinflow(["check", programFile(withLogin("hunter2"), {}, HELLO)]),
  ]);
  expect(results).toMatchObject([
    { code: 0 },
    { code: 0 },
    failure(`error LOGIN_REFUSED: The broker at ${url} refused the login.`),
    failure("error BAD_ARGUMENT"),
    { code: 0, stdout: expect.stringContaining(`out to ${url}`) },
  ]);
  expect(JSON.stringify(results)).not.toContain("hunter2");
  expect(watcher.heard).toEqual(["out hello", "out hello"]);
});

test("nor is it printed with the line of another fault", async () => {
  const login = `"mqtt://rover:hunter2@127.0.0.1:9", { password: 'hunter2' }`;
  const cwd = scratch({ "a.ts": `import { mqtt } from "pinflow/mqtt";\nmqtt(${login}).output("#");` });
  expect(await pinflow(["check", "a.ts"], { cwd })).toMatchObject(
    failure(`2 | mqtt("mqtt://…@127.0.0.1:9", { password: '…' }).output("#");`),
  );
});

/** An authority, and what it has signed: a broker's certificate for 127.0.0.1, one for another name, and a client's. */
function certificates() {
  const folder = scratch();
  const make = (name, ...more) => {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=${name}`;
    const args = [...request.split(" "), "-keyout", `${name}.key`, "-out", `${name}.pem`, ...more];
    execFileSync("openssl", args, { cwd: folder, stdio: "pipe" });
    return { cert: join(folder, `${name}.pem`), key: join(folder, `${name}.key`) };
  };
  const ca = make("ca").cert;
  const signed = (name, ...more) => make(name, "-CA", "ca.pem", "-CAkey", "ca.key", ...more);
  return {
    ca,
    broker: signed("broker", "-addext", "subjectAltName=IP:127.0.0.1"),
    elsewhere: signed("elsewhere"),
    client: signed("client"),
  };
}

async function secureBroker(ca, { cert, key }) {
  const broker = await mosquitto({
    config: [`cafile ${ca}`, `certfile ${cert}`, `keyfile ${key}`, "require_certificate true"],
  });
  return { ...broker, url: `mqtts://127.0.0.1:${broker.port}` };
}

test("TLS checks the broker's certificate and name, and shows the client's", async () => {
  const { ca, broker, elsewhere, client } = certificates();
  const { url } = await secureBroker(ca, broker);
  const misnamed = await secureBroker(ca, elsewhere);
  const results = await Promise.all([
    runProgram(url, { ca, ...client }, HELLO).done,
    runProgram(url, client, HELLO).done,
    runProgram(misnamed.url, { ca, ...client }, HELLO).done,
    runProgram(url, { ca }, HELLO).done,
    runProgram(url, { ca: `${ca}.gone` }, HELLO).done,
    runProgram(url, { ca, cert: client.cert, key: broker.key }, HELLO).done,
  ]);
  expect(results).toMatchObject([
    { code: 0, stderr: expect.not.stringContaining("warning") },
    failure("error NOT_TRUSTED"),
    failure("ERR_TLS_CERT_ALTNAME_INVALID"),
    failure("wants a cert and key"),
    failure("error FILE_NOT_FOUND"),
    failure("a certificate and its own key"),
  ]);
});

test("a TLS link is made again after the broker has frozen", async () => {
  const { ca, broker: own, client } = certificates();
  const broker = await secureBroker(ca, own);
  const echo = `{ out: broker.output("n"), back: broker.input("n", "number", { retained: true }) },
    () => ({ out: ticks(50) })`;
  const rover = runProgram(broker.url, { ca, ...client, timeout: 1000 }, echo);
  await rover.shows("back", /\d/);
  broker.signal("SIGSTOP");
  await rover.says("1000 ms behind");
  const heard = rover.valuesOf("back").length;
  broker.signal("SIGCONT");
  await rover.says("is back");
  await rover.until(() => rover.valuesOf("back").length > heard);
});
