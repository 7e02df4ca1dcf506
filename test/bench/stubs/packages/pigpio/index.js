// The pigpio package, with nothing behind it.
const withEveryMethod = (known) =>
  new Proxy(known, { get: (target, name) => (name in target ? target[name] : () => 0) });

function Gpio() {
  return withEveryMethod({ digitalWrite: globalThis.wrote });
}

module.exports = withEveryMethod({ Gpio, DISABLE_FIFO_IF: 1, DISABLE_SOCK_IF: 2 });
