/** JSON for any value that a probe may see. An event, which has no value, is `null`; Infinity and NaN are spelt out. */
export function toJson(value: unknown): string {
  if (typeof value === "boolean" || Number.isFinite(value)) return String(value);
  try {
    const json = JSON.stringify(value, (_, each: unknown) =>
      typeof each === "bigint" || (typeof each === "number" && !Number.isFinite(each)) ? String(each) : each,
    ) as string | undefined;
    return json ?? "null";
  } catch {
    return '"(not JSON)"';
  }
}
