// Three sirens for a robot's speaker. Each plays until it is stopped.
import { melody, wave } from "pinflow";

/** A fast yelp, up and down. */
export const police = wave({ low: 650, high: 1350, period: 600, shape: "triangle", every: 50, repeat: true });

/** Two tones, high and low. */
export const ambulance = melody(["B5", "G5"], { tempo: 130, gap: 0, repeat: true });

/** A long, slow wail. */
export const fireEngine = wave({ low: 400, high: 900, period: 4000, every: 100, repeat: true });
