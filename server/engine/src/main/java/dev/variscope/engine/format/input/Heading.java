package dev.variscope.engine.format.input;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The familiar headings of columns that hold no variable. A variable's name always wins over them.
 */
public enum Heading {
  /** Only tells rows apart, or comments on them. */
  LABEL(
      "#.*|(comment|note|remark|description|reason)s?|id|no|nr|number|ref|reference|label|name|title|owner|author|responsible|source"
          + "|order|request|customer|dealer|vin|date|(order|delivery|change) date|(created|changed|modified|updated|approved)( by| on)?|last (changed|modified|updated)"
          + "|(rule|order|row|line|item|part|request|design|serial|ticket|change|job|quote|customer|product|prototype|po) ?(no|nr|number|id|#|ref|name)"),
  STATUS("status|state"),
  FROM("(valid |effective )?from|start( date)?|valid since"),
  UNTIL("(valid |effective )?(to|until|till|through)|end( date)?");

  private static final Pattern RETIRED =
      Pattern.compile(
          "obsolete|deprecated|deleted|removed|retired|inactive|disabled|draft|proposed|rejected|cancell?ed|withdrawn|superseded|expired|discontinued|archived|invalid|old");

  private final Pattern words;

  Heading(String words) {
    this.words = Pattern.compile("(?s)" + words);
  }

  /** What a heading stands for, or null if it is not familiar. */
  public static @Nullable Heading of(String text) {
    String plain = plain(text);
    return Arrays.stream(values())
        .filter(heading -> heading.words.matcher(plain).matches())
        .findFirst()
        .orElse(null);
  }

  /**
   * A heading in lower case, with single spaces between its words and no punctuation after them.
   */
  public static String plain(String text) {
    return Matching.key(text).replaceAll("[\\s_]+", " ").replaceFirst("(?<=.)[.:]$", "");
  }

  /** Whether a status says that its row may not be meant to count. */
  public static boolean isRetired(String status) {
    return RETIRED.matcher(plain(status)).matches();
  }

  /** The warning for a row with such a status. */
  public static String retired(String status) {
    return "the status is " + Spelling.quote(status) + ", and the row is read all the same";
  }
}
