// Edits generated text, and fails the build if the text is no longer as expected.

/**
 * Replaces what matches in `text`, as `String.replace` does, and throws if nothing matches.
 * @param {string} text
 * @param {RegExp | string} pattern
 * @param {string} replacement
 * @returns {string}
 */
export function swap(text, pattern, replacement) {
  const result = text.replace(pattern, () => replacement);
  if (result === text)
    throw new Error(`The generated text has no ${String(pattern)}`);
  return result;
}
