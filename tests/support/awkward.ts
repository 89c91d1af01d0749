/** Strings that would run, end an element or change, if a page took them for anything but data. */

/** HTML ends a script at this tag too, but a search for `</script>` misses it. */
export const MIXED_CASE_END_TAG = "</ScRiPt><script>window.intruder = 1</ScRiPt>";

/** After this text in a script, the next `</script>` does not end the element. */
export const OPEN_COMMENT = "<!--<script>";

/** Those that hold code set `window.intruder`, so that a check can see whether any of them ran. */
export const AWKWARD_STRINGS: string[] = [
  "</script><script>window.intruder = 1</script>",
  MIXED_CASE_END_TAG,
  OPEN_COMMENT,
  "--> ]]>",
  "'><script>window.intruder = 2</script>",
  '"+(window.intruder = 3)+"',
  "&quot;+(window.intruder = 4)+&quot; &#39; &amp; &lt",
  "$& $$ $' $` ${window.intruder = 5}",
  "\u2028\u2029",
  "  runs   of \u00a0 spaces\t\r\n\n ",
  "\\ \\u003c \0",
  "naïve γέφυρα 😀",
  "\ud83d",
];
