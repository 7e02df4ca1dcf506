/** The text of a file, in whichever encoding an editor or a spreadsheet saved it, with `\n` line ends. */
export function decode(bytes: Uint8Array): string {
  return decodeAsIs(bytes).replace(/\r+\n|\r/g, "\n");
}

function decodeAsIs(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
