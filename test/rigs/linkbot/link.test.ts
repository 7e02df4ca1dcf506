import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { STACK_FRAME } from "../../support/command.ts";
import { GENERATIONS, listen, startDaemon, startProgram } from "./rig.ts";

const DRIVING = `export default program({ wheels: robot.wheels() }, () => ({ wheels: hold({ speed: 0.1 }) }));`;

async function expectFailure(done, ...words) {
  const { code, stderr } = await done;
  expect(code).toBe(1);
  for (const word of ["LINK_FAILED", "the Linkbot ZRG6", ...words]) expect(stderr).toContain(word);
  expect(stderr).not.toMatch(STACK_FRAME);
}

describe.each(GENERATIONS)("generation %s", (generation) => {
  test.each([
    ["drop", "was lost"],
    ["silence", "has gone silent"],
  ])("a %s ends the program, another robot is rested, and this one stops by its time-out", async (fault, words) => {
    const [daemon, other] = [await startDaemon(generation), await startDaemon(generation, { ids: ["T552"] })];
    const { done, says } = startProgram(
      daemon.url,
      `const other = linkbot("T552", { url: "${other.url}" });
      export default program({ wheels: robot.wheels(), others: other.wheels(), horn: other.speaker() }, () => ({
        wheels: hold({ speed: 0.1 }),
        others: hold({ turn: 30 }),
        horn: hold(440),
      }));`,
      ["--no-guard"],
    );
    await says("Running");
    await Promise.all([daemon.robot.reaches({ isMoving: true }), other.robot.reaches({ isMoving: true, tone: 440 })]);
    daemon[fault]();
    await expectFailure(done, words, daemon.url);
    await Promise.all([
      daemon.robot.reaches({ isMoving: false }),
      other.robot.reaches({ isMoving: false, tone: null }),
    ]);
    expect([daemon, other].map(({ robot }) => robot.lastOrder().method)).toEqual(["move", "stop"]);
  });
});

test.each([
  ["an oversized message", Buffer.alloc(100_000), "oversized"],
  ["text", "hello", "sent text"],
])("%s ends the program", async (_, message, words) => {
  const daemon = await startDaemon("B");
  const { done, says } = startProgram(daemon.url, DRIVING);
  await says("Running");
  await daemon.robot.reaches({ isMoving: true });
  for (const socket of daemon.sockets()) socket.send(message);
  await expectFailure(done, words);
  expect(daemon.robot.lastOrder().method).toBe("stop");
});

test("with no daemon, the error says where it looked", async () => {
  const server = await listen();
  const host = `127.0.0.1:${server.address().port}`;
  server.close();
  await once(server, "close");
  await expectFailure(startProgram(`ws://${host}`, DRIVING).done, `nothing is listening at ${host}`, "linkbotd");
});

test("a server that is no daemon is an error too", async () => {
  const server = await listen({ path: "/chat" });
  await expectFailure(startProgram(`ws://127.0.0.1:${server.address().port}`, DRIVING).done, "400", "linkbotd");
});
