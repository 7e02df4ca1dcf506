// Says, as the process ends, how much of the heap was in use after a full collection, early and late in its run.
const samples = [];
setInterval(() => {
  globalThis.gc();
  samples.push(process.memoryUsage().heapUsed / 2 ** 20);
}, 1000).unref();
process.on("exit", () => require("node:fs").writeSync(3, JSON.stringify({ early: samples[0], late: samples.at(-1) })));
