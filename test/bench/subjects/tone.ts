import { program, speaker } from "pinflow";
import { concat, NEVER, of } from "rxjs";

export default program({ piezo: speaker(4) }, () => ({ piezo: concat(of(440), NEVER) }));
