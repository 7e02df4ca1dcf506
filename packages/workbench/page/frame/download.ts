import { notify } from "./notice.ts";

const DOWNLOAD_STARTS_MS = 10_000;

export function offerDownload({ fileName, csv, note }: { fileName: string; csv: string; note?: string }): void {
  const href = URL.createObjectURL(new Blob([csv], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_STARTS_MS);
  notify(`To replay it, give pinflow sim the option --scenario ${fileName}. ${note ?? ""}`);
}
