// The requests were captured from PyLinkbot3 3.2.2, with PyRibbonBridge 0.1.2 (github.com/BaroboRobotics), writing to
// an in-memory socket, for the robot ZRG6. The answers were made up, encoded by Barobo's message classes and accepted
// by that client: they are not recordings of a daemon.

/** In brackets, the daemon's request id and the robot's. */
export const B = {
  /** (0) */
  add: "0a0c080022080a060a045a524736",
  added: "0a06080022020800",
  /** (1, 0) */
  getForm: "0a15080132110a060a045a52473612070a0508008a0100",
  transmitted: "0a06080132020800",
  formI: "12130a060a045a52473612090a0708008a01020800",
  /** For robot request 1: at time 1000, states 1, 0 and 1. */
  jointStates: "12190a060a045a524736120f0a0d0801ba010808e8071203010001",
  /** (4, 3) */
  reportJoints: "0a17080432130a060a045a52473612090a070803da01020801",
  /** (5, 4) Joint 1, 90 °/s. */
  speed: "0a1d080532190a060a045a524736120f0a0d0804a2020808011204db0fc93f",
  /** (6, 5) 5 in, on wheels of radius 1.75 in. */
  distance:
    "0a36080632320a060a045a52473612280a260805ea02210a090802156edb3640180212090802150000000018021a090802156edb36c01802",
  /** (7, 6) 90°, with 3.7 in between the wheels. */
  left: "0a36080732320a060a045a52473612280a260806ea02210a090802151a8dd4bf180212090802150000000018021a090802151a8dd4bf1802",
  /** (8, 7) Then state 1, with no time-out. */
  forever: "0a2f0808322b0a060a045a52473612210a1f0807ea021a0a0b0803150000803f180228011a0b080315000080bf18022801",
  /** (12, 11) 440 Hz. */
  buzzer: "0a19080c32150a060a045a524736120b0a09080b22050d0000dc43",
  /** (14, 13) 255, 128, 0. */
  led: "0a19080e32150a060a045a524736120b0a09080d2a05088080fe07",
  /** (15, 14) Mask 7. */
  stop: "0a17080f32130a060a045a52473612090a07080ef202020807",
  /** At time 1000. */
  joint3Holding: "12130a060a045a52473612092a0708e80710021801",
};

export const A = {
  /** (1) */
  connect: "080112020800",
  /** RPC 0.3.0, and interface 0.2.2. */
  versions: "0800121408001a1012060800100318001a060800100218021801",
  /** (2) */
  resolve: "0802121408021a1008d1ded9e50b12080a060a045a524736",
  /** 127.0.0.1, port 42001. */
  resolved: "0800121f08032a1b08d1ded9e50b12130800120f0a093132372e302e302e311091c8021802",
  /** (2) */
  getForm: "0802120c08021a0808dfcfaab0091200",
  /** (7) */
  distance: "0807122c08021a2808e3a18c3612210a090802156edb3640180212090802150000000018021a090802156edb36c01802",
  /** (15) */
  led: "080f121108021a0d08948bf7ff0d1205088080fe07",
  joint3Holding: "0801220f08e2fdf59b0e120708e80710021801",
};

export const hexOf = (bytes) => Buffer.from(bytes).toString("hex");
export const bytesOf = (hex) => Buffer.from(hex, "hex");
