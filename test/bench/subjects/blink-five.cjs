void require("../stubs/five.cjs")({ wrote: globalThis.wrote }).then(({ five }) => new five.Led(4).on().blink(500));
