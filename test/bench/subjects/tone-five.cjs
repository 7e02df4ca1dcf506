void require("../stubs/five.cjs")().then(({ five }) => new five.Piezo(4).frequency(440, 60_000));
