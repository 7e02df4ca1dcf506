import { PinflowError } from "@pinflow/operators";

export function misuse(what: string, remedy: string): PinflowError {
  return new PinflowError("CHIP_MISUSE", `The HD44780 ${what}.`, remedy);
}
