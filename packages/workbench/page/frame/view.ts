/** Which of the page's views is open. */
export const view = { tab: "circuit" as "circuit" | "wiring", isChoosing: false };
