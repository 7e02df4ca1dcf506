// Stands in for the i2c-bus addon and /dev/i2c-1, with a PCF8591 at 0x48 and plain registers at 0x50.
// Its rules are those of Linux's i2c-dev.
const fs = require("node:fs");

const failure = (code, message) => Object.assign(new Error(`${code}: ${message}`), { code });

module.exports = function makeI2c({ record, openError, isChipAbsent, failsEvery, isAddressHeld }) {
  const addresses = new Map();
  const chip = { inputs: [0, 0, 0, 0], channel: 0, result: 0x80, afterRead: undefined };
  let [nextFile, reads] = [100_000, 0];

  const memory = { bytes: Buffer.alloc(256), pointer: 0 };

  const checkAnswers = (file) => {
    if (addresses.get(file) !== 0x48 || isChipAbsent) throw failure("EREMOTEIO", "remote I/O error");
  };
  const device = {
    closeSync: (file) => void addresses.delete(file),
    writeSync(file, buffer, _, length) {
      if (addresses.get(file) === 0x50) {
        memory.pointer = buffer[0];
        buffer.copy(memory.bytes, buffer[0], 1, length);
        buffer.subarray(1, length).forEach((value, index) => record({ part: `register ${buffer[0] + index}`, value }));
        return length;
      }
      checkAnswers(file);
      if (buffer[0] & 0b1011_1100) throw new Error("only single-ended reads without auto-increment are modelled");
      chip.channel = buffer[0] & 3;
      return length;
    },
    readSync(file, buffer, _, length) {
      if (addresses.get(file) === 0x50) return memory.bytes.copy(buffer, 0, memory.pointer, memory.pointer + length);
      checkAnswers(file);
      if (++reads % failsEvery === 0) throw failure("EREMOTEIO", "remote I/O error");
      for (let index = 0; index < length; index++)
        [buffer[index], chip.result] = [chip.result, chip.inputs[chip.channel]];
      if (chip.afterRead) setImmediate(chip.afterRead);
      chip.afterRead = undefined;
      return length;
    },
  };
  for (const [name, standIn] of Object.entries(device)) {
    const real = fs[name];
    fs[name] = (file, ...rest) => (addresses.has(file) ? standIn : real)(file, ...rest);
  }
  const { openSync } = fs;
  fs.openSync = (path, ...rest) => {
    if (!String(path).startsWith("/dev/i2c-")) return openSync(path, ...rest);
    if (openError || path !== "/dev/i2c-1") throw failure(openError ?? "ENOENT", `open '${path}'`);
    addresses.set(nextFile, 0);
    return nextFile++;
  };

  const setAddrSync = (file, address) => {
    if (isAddressHeld) throw failure("EBUSY", "Device or resource busy");
    addresses.set(file, address);
  };
  const receiveByteSync = (file) => (addresses.get(file) === 0x50 ? 0 : (checkAnswers(file), chip.result));
  return { addon: { setAddrSync, receiveByteSync }, chip };
};
