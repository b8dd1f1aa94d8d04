/** Never rounds a doubt to a certainty. @param {number} probability */
export const percent = (probability) =>
  probability < 0.005 ? "<1%" : `${Math.min(Math.round(100 * probability), probability < 1 ? 99 : 100)}%`;

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string[]} words @param {number} start @param {number} end */
export const excerpt = (words, start, end) =>
  (end - start <= 8 ? words.slice(start, end) : [...words.slice(start, start + 4), "…", ...words.slice(end - 3, end)]).join(" ");

/** @param {number} start @param {number} end */
export const position = (start, end) => (end - start === 1 ? `word ${end}` : `words ${start + 1} to ${end}`);
