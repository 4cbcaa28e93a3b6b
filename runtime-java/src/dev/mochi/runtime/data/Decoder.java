package dev.mochi.runtime.data;

import dev.mochi.runtime.BigRat;
import dev.mochi.runtime.MochiError;
import dev.mochi.runtime.MochiList;
import dev.mochi.runtime.MochiMap;
import dev.mochi.runtime.data.Datum.Mapping;
import dev.mochi.runtime.data.Datum.Scalar;
import dev.mochi.runtime.data.Datum.Sequence;
import dev.mochi.runtime.data.Shape.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives the values of a file the types that the program asks for, or says why it cannot. */
final class Decoder {
    /** Where no type is asked for, only text that a number would be written as again is a number. */
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d*");
    private static final Pattern FRACTION = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+([eE][+-]?\\d+)?|[eE][+-]\\d+)");
    private static final Pattern JSON_NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");

    /** Where a record's fields are among some keys. Neighbouring rows mostly have the same keys. */
    private record Places(List<String> keys, int[] of) {}

    private final Map<Shape, Places> places = new IdentityHashMap<>();
    private final Numerals numerals;
    private final boolean isTable;

    Decoder(Character decimal, Format format) {
        this.numerals = new Numerals(decimal);
        this.isTable = format.isTable();
    }

    MochiList<Object> decodeRows(List<Datum> rows, Shape shape) {
        if (isTable) {
            rows.forEach(row -> observe(row, shape));
        }
        for (Datum row : rows) {
            if (row instanceof Scalar scalar && scalar.text() == null && shape.kind() == Kind.RECORD) {
                throw new Problem(row.line(), "expected an object, found null");
            }
        }
        return list(rows, shape);
    }

    private void observe(Datum datum, Shape shape) {
        if (datum instanceof Mapping row && shape.kind() == Kind.RECORD) {
            int[] at = placesOf(shape, row);
            for (int i = 0; i < at.length; i++) {
                observe(at[i] < 0 ? null : row.values().get(at[i]), shape.parts().get(i));
            }
        } else if (datum instanceof Mapping row && shape.kind() == Kind.MAP) {
            row.values().forEach(cell -> observe(cell, shape.last()));
        } else if (datum instanceof Sequence row && shape.kind() == Kind.LIST) {
            row.items().forEach(cell -> observe(cell, shape.last()));
        } else if (shape.kind() == Kind.OPTIONAL) {
            observe(datum, shape.last());
        } else if (datum instanceof Scalar cell && cell.text() != null
            && (shape.kind() == Kind.INT || shape.kind() == Kind.FLOAT
                || shape.kind() == Kind.ANY && isContinentalFraction(cell))) {
            numerals.observe(cell.text());
        }
    }

    private Object decode(Datum datum, Shape shape) {
        Kind kind = shape.kind();
        if (datum instanceof Scalar scalar) {
            return isAbsent(scalar, shape) ? absent(scalar, shape)
                : kind == Kind.OPTIONAL ? decode(datum, shape.last())
                : scalar(scalar, shape);
        }
        if (kind == Kind.OPTIONAL) {
            return decode(datum, shape.last());
        }
        if (datum instanceof Sequence list && (kind == Kind.LIST || kind == Kind.ANY)) {
            return list(list.items(), kind == Kind.ANY ? shape : shape.last());
        }
        if (datum instanceof Mapping object && kind == Kind.RECORD) {
            return fields(object, shape);
        }
        if (datum instanceof Mapping object && (kind == Kind.MAP || kind == Kind.ANY)) {
            return map(object, shape);
        }
        throw mismatch(datum, shape);
    }

    private static boolean isAbsent(Scalar scalar, Shape shape) {
        Kind kind = shape.kind() == Kind.OPTIONAL ? shape.last().kind() : shape.kind();
        return scalar.text() == null
            || scalar.isCell() && scalar.text().isBlank() && kind != Kind.STRING && kind != Kind.ANY;
    }

    /** An empty cell is none only where the type says that it may be; null is none wherever a type admits it. */
    private static Object absent(Scalar scalar, Shape shape) {
        Kind kind = shape.kind();
        if (kind == Kind.STRING && scalar.isCell()) {
            return "";
        }
        if (kind == Kind.INT || kind == Kind.FLOAT || kind == Kind.BOOL) {
            throw new Problem(scalar.line(), "expected " + nameOf(shape) + ", found "
                + (scalar.isCell() ? "an empty cell" : "null") + "; the type "
                + kind.name().toLowerCase(Locale.ROOT) + "? would allow that");
        }
        return null;
    }

    private MochiList<Object> list(List<Datum> items, Shape element) {
        MochiList<Object> list = MochiList.withCapacity(items.size());
        for (Datum item : items) {
            list.push(decode(item, element));
        }
        return list;
    }

    private Object map(Mapping object, Shape shape) {
        MochiMap<Object, Object> map = MochiMap.empty();
        for (int i = 0; i < object.keys().size(); i++) {
            String name = object.keys().get(i);
            Datum value = object.values().get(i);
            Object key = shape.kind() == Kind.ANY ? name
                : field(name, new Scalar(value.line(), name, Datum.Style.QUOTED), shape.parts().get(0));
            if (map.containsKey(key)) {
                throw new Problem(value.line(), name, "it is given twice");
            }
            map.put(key, field(name, value, shape.kind() == Kind.ANY ? shape : shape.last()));
        }
        return map;
    }

    private Object fields(Mapping object, Shape shape) {
        int[] at = placesOf(shape, object);
        MochiList<Object> values = MochiList.withCapacity(at.length);
        for (int i = 0; i < at.length; i++) {
            String label = shape.labels().get(i);
            if (at[i] < 0 && !shape.parts().get(i).mayBeAbsent()) {
                throw new Problem(object.line(), label,
                    "it is missing; the object has " + Problem.quote(String.join(", ", object.keys())));
            }
            values.push(at[i] < 0 ? null : field(label, object.values().get(at[i]), shape.parts().get(i)));
        }
        return values;
    }

    private int[] placesOf(Shape shape, Mapping object) {
        Places known = places.get(shape);
        if (known == null || !known.keys.equals(object.keys())) {
            known = new Places(object.keys(), shape.placesIn(object.keys(), object.line()));
            places.put(shape, known);
        }
        return known.of;
    }

    private Object field(String name, Datum value, Shape shape) {
        try {
            return decode(value, shape);
        } catch (Problem problem) {
            throw problem.inField(name);
        }
    }

    private Object scalar(Scalar scalar, Shape shape) {
        Object value = switch (shape.kind()) {
            case STRING -> scalar.text();
            case INT -> toInt(scalar);
            case BIGINT -> toInteger(scalar);
            case FLOAT -> toFloat(scalar);
            case BIGRAT -> toRatio(scalar.text());
            case BOOL -> toBool(scalar.text());
            case ANY -> untyped(scalar);
            default -> nested(scalar, shape);
        };
        if (value == null) {
            throw mismatch(scalar, shape);
        }
        return value;
    }

    /** A cell holds a list, map or record as JSON. */
    private Object nested(Scalar cell, Shape shape) {
        boolean isJson = cell.isCell() && (cell.text().startsWith("[") || cell.text().startsWith("{"));
        List<Datum> values = isJson ? JsonReader.read(cell.text(), cell.line()) : List.of();
        return values.size() == 1 ? decode(values.get(0), shape) : null;
    }

    private BigInteger toInteger(Scalar scalar) {
        BigDecimal number = numerals.parse(scalar);
        if (number != null && number.scale() < 0 && scalar.isCell()) {
            throw new Problem(scalar.line(), Problem.quote(scalar.text())
                + " is a rounded number, as spreadsheets write long ones; format the column as text");
        }
        return number == null || number.stripTrailingZeros().scale() > 0 ? null : number.toBigInteger();
    }

    private Long toInt(Scalar scalar) {
        BigInteger number = toInteger(scalar);
        if (number != null && number.bitLength() >= Long.SIZE) {
            throw new Problem(scalar.line(), Problem.quote(scalar.text()) + " is too large for an int");
        }
        return number == null ? null : number.longValue();
    }

    private Double toFloat(Scalar scalar) {
        BigDecimal number = numerals.parse(scalar);
        if (number == null) {
            return switch (scalar.text()) {
                case "NaN", ".NaN", ".nan" -> (Double) Double.NaN;
                case "Infinity", ".inf" -> (Double) Double.POSITIVE_INFINITY;
                case "-Infinity", "-.inf" -> (Double) Double.NEGATIVE_INFINITY;
                default -> null;
            };
        }
        return finite(Double.parseDouble(number.toString()), scalar);
    }

    private static Double finite(double number, Scalar scalar) {
        if (Double.isInfinite(number)) {
            throw new Problem(scalar.line(), Problem.quote(scalar.text()) + " is too large for a float");
        }
        return number;
    }

    private static BigRat toRatio(String text) {
        try {
            return BigRat.parse(text);
        } catch (MochiError e) {
            return null;
        }
    }

    private static Boolean toBool(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> Boolean.TRUE;
            case "false", "no", "0" -> Boolean.FALSE;
            default -> null;
        };
    }

    private static boolean isContinentalFraction(Scalar cell) {
        return cell.style() == Datum.Style.CONTINENTAL_CELL
            && FRACTION.matcher(cell.text().replace(',', '.')).matches();
    }

    private Object untyped(Scalar scalar) {
        String text = scalar.text();
        if (scalar.style() == Datum.Style.QUOTED) {
            return text;
        }
        if (INTEGER.matcher(text).matches()) {
            BigInteger number = new BigInteger(text);
            return number.bitLength() < Long.SIZE ? (Object) number.longValue() : number;
        }
        if (isContinentalFraction(scalar)) {
            return toFloat(scalar);
        }
        if ((scalar.isCell() ? FRACTION : JSON_NUMBER).matcher(text).matches()) {
            return finite(Double.parseDouble(text), scalar);
        }
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false") ? toBool(text) : text;
    }

    private static Problem mismatch(Datum datum, Shape shape) {
        String found = datum instanceof Scalar scalar ? Problem.quote(scalar.text())
            : datum instanceof Sequence ? "a list"
            : "an object";
        return new Problem(datum.line(), "expected " + nameOf(shape) + ", found " + found);
    }

    private static String nameOf(Shape shape) {
        return switch (shape.kind()) {
            case INT -> "an int";
            case MAP, RECORD -> "an object";
            default -> "a " + shape.kind().name().toLowerCase(Locale.ROOT);
        };
    }
}
