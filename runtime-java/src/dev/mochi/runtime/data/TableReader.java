package dev.mochi.runtime.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;

/** Reads CSV and TSV with Commons CSV, finding the delimiter and the header by the names that it expects. */
final class TableReader {
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?(?=[\\r\\n])");
    private static final String DELIMITERS = ",;\t|";
    private static final int HEADER_SEARCH = 50; // rows

    /** An empty cell without quotes is null. */
    private record Row(long line, List<String> cells) {
        List<String> names() {
            return cells.stream().map(cell -> cell == null ? "" : TableWriter.unguard(cell).strip()).toList();
        }

        long filled() {
            return cells.stream().filter(cell -> cell != null && !cell.isBlank()).count();
        }
    }

    /** One way to read the file. Its score says how well the header fits. */
    private record Layout(char delimiter, Row header, long score) {}

    private final String text;
    private final Shape shape;

    private TableReader(String text, Shape shape) {
        this.text = text;
        this.shape = shape;
    }

    static List<Datum> read(String text, Shape shape, Options options, Format format) {
        Matcher declared = SEPARATOR_LINE.matcher(text);
        boolean declares = declared.lookingAt();
        String delimiters = options.delimiter() != null ? options.delimiter().toString()
            : declares ? declared.group(1)
            : format.delimiter() + DELIMITERS;
        TableReader reader = new TableReader(declares ? text.substring(declared.end()) : text, shape);
        boolean hasHeader = options.header() && shape.kind() != Shape.Kind.LIST;
        Layout best = null;
        for (char delimiter : delimiters.toCharArray()) {
            Layout layout = reader.layout(delimiter, hasHeader);
            best = best == null || layout.score > best.score ? layout : best;
        }
        List<Row> rows = new ArrayList<>();
        reader.parse(best.delimiter, Integer.MAX_VALUE, rows);
        return best.header == null ? List.of() : reader.body(rows, best, hasHeader);
    }

    private void parse(char delimiter, int limit, List<Row> rows) {
        CSVFormat dialect = CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true)
            .setNullString("").setQuoteMode(QuoteMode.ALL_NON_NULL).build();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(text, dialect)) {
            for (Iterator<CSVRecord> records = parser.iterator(); rows.size() < limit && records.hasNext();) {
                Row row = new Row(line, records.next().toList());
                if (row.cells.stream().anyMatch(cell -> cell != null)) {
                    rows.add(row);
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException | IllegalStateException e) {
            throw new Problem(line, String.valueOf(e.getMessage()).contains("EOF") ? "a quote is never closed"
                : "text follows a closing quote; write a quote inside a field as two quotes");
        }
    }

    /** The header is the first row that names most fields or, without fields to look for, that is no title. */
    private Layout layout(char delimiter, boolean hasHeader) {
        List<Row> rows = new ArrayList<>();
        try {
            parse(delimiter, HEADER_SEARCH, rows);
        } catch (Problem problem) {
            if (rows.isEmpty()) {
                return new Layout(delimiter, null, -1);
            }
        }
        Layout best = new Layout(delimiter, null, -1);
        boolean byNames = hasHeader && shape.kind() == Shape.Kind.RECORD;
        for (Row row : rows) {
            long score = byNames ? Arrays.stream(shape.placesIn(row.names(), row.line)).filter(at -> at >= 0).count()
                : row.filled() > 1 ? rows.stream().filter(other -> other.cells.size() == row.cells.size()).count()
                : 0;
            if (score > best.score && (byNames || best.score <= 0)) {
                best = new Layout(delimiter, row, score);
            }
        }
        return best;
    }

    private List<Datum> body(List<Row> rows, Layout layout, boolean hasHeader) {
        Row header = layout.header;
        List<String> names = hasHeader ? checkedNames(header) : shape.labels();
        boolean named = hasHeader || shape.kind() == Shape.Kind.RECORD;
        Datum.Style style = layout.delimiter == ';' ? Datum.Style.CONTINENTAL_CELL : Datum.Style.CELL;
        List<Datum> body = new ArrayList<>();
        for (Row row : rows) {
            if (hasHeader && row.line <= header.line || row.filled() == 0 && !takesEmptyCells()) {
                continue;
            }
            if (hasHeader && names.size() > 1 && row.cells.equals(header.cells)) {
                throw new Problem(row.line, "the header is repeated");
            }
            List<Datum> cells = new ArrayList<>();
            for (String cell : row.cells) {
                cells.add(new Datum.Scalar(row.line, cell == null ? null : TableWriter.unguard(cell), style));
            }
            body.add(named ? mapping(row, names, cells) : new Datum.Sequence(row.line, cells));
        }
        return body;
    }

    private boolean takesEmptyCells() {
        return shape.parts().stream().allMatch(part -> part.mayBeAbsent() || part.kind() == Shape.Kind.STRING);
    }

    private List<String> checkedNames(Row header) {
        List<String> names = header.names();
        if (shape.kind() == Shape.Kind.RECORD) {
            int[] places = shape.placesIn(names, header.line);
            boolean findsAny = Arrays.stream(places).anyMatch(place -> place >= 0);
            for (int i = 0; i < places.length; i++) {
                if (places[i] < 0 && !(findsAny && shape.parts().get(i).mayBeAbsent())) {
                    throw new Problem(header.line, shape.labels().get(i), "no column has this name; the header is "
                        + Problem.quote(String.join(", ", names))
                        + (findsAny ? "" : "; for a file without one, add `with {header: false}`"));
                }
            }
            return names;
        }
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!name.isEmpty() && !seen.add(name)) {
                throw new Problem(header.line, name, "two columns have this name");
            }
        }
        return names;
    }

    /** A row of another width than the header has probably lost or gained a delimiter. */
    private static Datum mapping(Row row, List<String> names, List<Datum> cells) {
        int width = names.size();
        while (width > 0 && names.get(width - 1).isEmpty()) {
            width--;
        }
        if (cells.size() < width) {
            throw new Problem(row.line, names.get(cells.size()),
                "it is missing: the row has " + cells.size() + " of " + width + " fields");
        }
        for (int i = width; i < cells.size(); i++) {
            if (row.cells.get(i) != null && !row.cells.get(i).isEmpty()) {
                throw new Problem(row.line, "the row has " + cells.size() + " fields, not " + width
                    + "; put quotes around a value that contains the delimiter");
            }
        }
        return new Datum.Mapping(row.line, width == names.size() ? names : names.subList(0, width), cells);
    }
}
