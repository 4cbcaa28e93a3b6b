package dev.mochi.runtime.data;

import java.util.ArrayList;
import java.util.List;

/** A value as a file of any format has it, before it is given a type. */
sealed interface Datum {
    /** How deeply lists and objects may nest. */
    int DEEPEST = 500;

    long line();

    enum Style {
        /** Text, by the format's own rules. */
        QUOTED,
        /** A number, truth value or text, depending on how it looks. */
        PLAIN,
        /** A cell of a table, which may spell a number as a spreadsheet does, or hold JSON. */
        CELL,
        /** A cell between semicolons, which suggest that a point may group thousands. */
        CONTINENTAL_CELL
    }

    /** The text is null for JSON's and YAML's null, and for an empty cell without quotes. */
    record Scalar(long line, String text, Style style) implements Datum {
        boolean isCell() {
            return style == Style.CELL || style == Style.CONTINENTAL_CELL;
        }
    }

    record Sequence(long line, List<Datum> items) implements Datum {}

    record Mapping(long line, List<String> keys, List<Datum> values) implements Datum {}

    /** The rows in a file's top-level values, each of which is a row or a list of rows. */
    static List<Datum> rowsOf(List<Datum> documents, Shape row, boolean expectsList) {
        boolean listsAreRows = !expectsList && (row.kind() == Shape.Kind.LIST || row.kind() == Shape.Kind.ANY);
        List<Datum> rows = new ArrayList<>();
        for (Datum document : documents) {
            if (document instanceof Sequence list && !listsAreRows) {
                rows.addAll(list.items());
            } else {
                rows.add(document);
            }
        }
        return rows;
    }
}
