// Makes this process a Pi with no pins behind it. With STOP_AT_FIRST_WRITE, it reports the first high level and exits.
const fs = require("node:fs");
const Module = require("node:module");

const { readFileSync, readdirSync, openSync } = fs;
fs.readFileSync = (path, ...rest) =>
  path === "/proc/device-tree/model" ? "Raspberry Pi 4 Model B Rev 1.1\0" : readFileSync(path, ...rest);
fs.readdirSync = (path, ...rest) => (path === "/dev" ? [{ name: "gpiochip0" }] : readdirSync(path, ...rest));
fs.openSync = (path, ...rest) => openSync(String(path).startsWith("/dev/gpiochip") ? "/dev/null" : path, ...rest);
process.geteuid = () => 0;
Module.syncBuiltinESMExports();

globalThis.wrote = (level) => {
  if (!level || !process.env.STOP_AT_FIRST_WRITE) return;
  const result = { at: String(process.hrtime.bigint()), mebibytes: process.memoryUsage.rss() / 2 ** 20 };
  fs.writeSync(1, JSON.stringify(result));
  process.reallyExit(0);
};

// From <linux/gpio.h>. Each call still goes to the kernel, through the real koffi, and fails there on /dev/null.
const GPIO_IOCTLS = {
  0x01: (info) => info.write("pinctrl-bcm2711", 32),
  // An eventfd can be waited on, and never has an edge.
  0x07: (request, eventfd) => request.writeInt32LE(eventfd(0, 0), 588),
  0x0f: (values) => globalThis.wrote(values[0]),
};
const load = Module._load;
Module._load = (name, ...rest) => {
  const loaded = load(name, ...rest);
  if (name !== "koffi") return loaded;
  const library = loaded.load(null);
  const eventfd = library.func("int eventfd(unsigned int, int)");
  const func = (signature) => {
    const call = library.func(signature);
    if (!signature.includes("ioctl")) return call;
    return (file, request, argument) => {
      call(file, request, argument);
      GPIO_IOCTLS[request & 0xff]?.(argument, eventfd);
      return 0;
    };
  };
  return { ...loaded, load: () => ({ func }) };
};
