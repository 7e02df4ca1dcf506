/** A Pinflow board with nothing behind it. `drive(level)` is an edge on its one input. */
export function stubBoard(wrote) {
  const board = {
    name: "stub",
    offers: ["digitalIn", "digitalOut", "pwm"],
    open: () => ({
      digitalIn: () => ({
        read: () => 0,
        watch(listener) {
          board.drive = (level) => listener(level, performance.now() * 1000);
          return () => undefined;
        },
      }),
      digitalOut: () => ({ write: wrote }),
      pwm: () => ({ write: wrote }),
    }),
  };
  return board;
}
