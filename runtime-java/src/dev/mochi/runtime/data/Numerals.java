package dev.mochi.runtime.data;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/**
 * The numbers of one file. Cells of a table may group their digits and have a decimal comma; the
 * cells that can be read in only one way decide how those like 1,234 are meant.
 */
final class Numerals {
    private static final Pattern WITH_POINT = numeral('.', ',');
    private static final Pattern WITH_COMMA = numeral(',', '.');
    private static final Pattern STRICT = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");
    private static final char MINUS_SIGN = 0x2212;

    private final Character declared;
    private boolean seenPoint;
    private boolean seenComma;

    Numerals(Character declared) {
        this.declared = declared;
    }

    private static Pattern numeral(char decimal, char group) {
        String whole = "(?:\\d++|[1-9]\\d{0,2}+([" + group + "'\\x{2019}\\p{Z}])\\d{3}(?:\\1\\d{3})*+)";
        String mark = "[" + decimal + "]";
        return Pattern.compile("[+-]?(?:" + whole + "(?:" + mark + "\\d*+)?|" + mark + "\\d++)(?:[eE][+-]?\\d{1,4})?");
    }

    /** Learns from a cell that should hold a number. */
    void observe(String cell) {
        boolean point = withMark(cell, '.') != null;
        boolean comma = withMark(cell, ',') != null;
        seenPoint |= point && !comma;
        seenComma |= comma && !point;
    }

    /** The number that the scalar spells, or null. */
    BigDecimal parse(Datum.Scalar scalar) {
        String text = scalar.text();
        if (!scalar.isCell()) {
            return STRICT.matcher(text).matches() ? new BigDecimal(text) : null;
        }
        if (declared != null) {
            return withMark(text, declared);
        }
        BigDecimal point = withMark(text, '.');
        BigDecimal comma = withMark(text, ',');
        if (point == null || comma == null || point.equals(comma)) {
            return point == null ? comma : point;
        }
        if (seenPoint != seenComma) {
            return seenPoint ? point : comma;
        }
        if (!seenComma && text.contains(".") && scalar.style() == Datum.Style.CELL) {
            return point;
        }
        throw new Problem(scalar.line(), Problem.quote(text) + " could be " + point.toPlainString() + " or "
            + comma.toPlainString() + "; add `with {decimal: \".\"}` or `with {decimal: \",\"}`");
    }

    private static BigDecimal withMark(String cell, char decimal) {
        String text = cell.strip().replace(MINUS_SIGN, '-');
        if (!(decimal == '.' ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
            return null;
        }
        StringBuilder plain = new StringBuilder();
        for (char c : text.toCharArray()) {
            if (c == decimal || Character.isLetterOrDigit(c) || c == '-') {
                plain.append(c == decimal ? '.' : c);
            }
        }
        return new BigDecimal(plain.toString());
    }
}
