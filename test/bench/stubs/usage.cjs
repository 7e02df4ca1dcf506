// Says, as the process ends, how long it ran and the most memory that it held.
process.on("exit", () => {
  const usage = { seconds: performance.now() / 1000, mebibytes: process.resourceUsage().maxRSS / 1024 };
  require("node:fs").writeSync(3, JSON.stringify(usage));
});
