package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The words before a parenthesis that are known to give one result for the same operands, in any
 * session's second run. A name that is missing here costs a check, and never a wrong result.
 */
public final class PureFunctions {
  private static final Set<String> NAMES =
      Set.of(
          ("AND OR XOR NOT IN EXISTS ANY ALL SOME ON USING FROM JOIN WHERE SELECT AS BY WHEN THEN"
               + " ELSE CASE BETWEEN LIKE ILIKE LATERAL MATERIALIZED VALUES ROW TOP LIMIT OFFSET"
               + " COUNT MIN MAX CAST TRY_CAST CONVERT EXTRACT VARCHAR CHAR VARYING DECIMAL NUMERIC"
               + " NUMBER TIMESTAMP COALESCE NULLIF IFNULL ISNULL NVL IF IIF GREATEST LEAST LOWER"
               + " UPPER LCASE UCASE INITCAP LENGTH LEN CHAR_LENGTH OCTET_LENGTH SUBSTR SUBSTRING"
               + " LEFT RIGHT TRIM LTRIM RTRIM BTRIM LPAD RPAD REPLACE TRANSLATE REPEAT REVERSE"
               + " CONCAT CONCAT_WS POSITION INSTR LOCATE STRPOS SPLIT_PART SUBSTRING_INDEX"
               + " STARTS_WITH CONTAINS REGEXP_REPLACE REGEXP_LIKE REGEXP_SUBSTR REGEXP_EXTRACT"
               + " ASCII CHR HEX MD5 ABS SIGN ROUND FLOOR CEIL CEILING TRUNC MOD POWER POW SQRT EXP"
               + " LN LOG YEAR MONTH DAY HOUR MINUTE DATE_TRUNC DATE_PART DATE_FORMAT DATEDIFF"
               + " DATEADD DATE_ADD DATE_SUB TO_CHAR TO_DATE JSON_EXTRACT JSON_VALUE JSON_UNQUOTE"
               + " JSON_CONTAINS JSON_EXTRACT_STRING JSON_EXTRACT_PATH_TEXT JSONB_EXTRACT_PATH_TEXT"
               + " JSON_VALID REGEXP_MATCH REGEXP_MATCHES REGEXP_INSTR REGEXP_COUNT ENDS_WITH FIELD"
               + " FIND_IN_SET STRCMP SOUNDEX LEVENSHTEIN UNACCENT STRING_TO_ARRAY STRING_SPLIT"
               + " ARRAY_POSITION ARRAY_LENGTH CARDINALITY ARRAY_CONTAINS LIST_CONTAINS LOG10 LOG2")
              .split(" "));

  private static final Pattern SET_RETURNING =
      Pattern.compile(
          "UNNEST|EXPLODE|GENERATE_S\\w+|\\w+_TO_TABLE|REGEXP_MATCHES|JSONB?_(ARRAY_ELEMENTS|EACH|OBJECT_KEYS|PATH_QUERY)\\w*");

  private PureFunctions() {}

  /** Whether a token names one of the well-known functions that give several rows. */
  public static boolean returnsSet(Tokens tokens, int name) {
    return tokens.get(name + 1).is("(") && SET_RETURNING.matcher(tokens.get(name).text()).matches();
  }

  /** Whether a token is the name of some other function, with its parenthesis after it. */
  public static boolean isOther(Tokens tokens, int name) {
    Token token = tokens.get(name);
    return token.isName()
        && tokens.get(name + 1).is("(")
        && (!token.isAny(NAMES) || tokens.get(name - 1).is("."));
  }
}
