package dev.mochi.runtime;

import java.math.BigInteger;
import java.util.Arrays;

/** Equality, hashing, order and type names, for values of any type. */
public final class Values {
    /** A sort key that compares in reverse. */
    private record Descending(Object key) {}

    private Values() {}

    public static boolean truthy(Object value) {
        return value instanceof Boolean truth ? truth : value != null;
    }

    public static String typeOf(Object value) {
        if (value == null) {
            return "nil";
        }
        if (value instanceof Number number) {
            return Arithmetic.Kind.of(number).typeName();
        }
        if (value instanceof MochiRecord record) {
            return record.typeName().isEmpty() ? "record" : record.typeName();
        }
        return value instanceof String ? "string"
            : value instanceof Boolean ? "bool"
            : value instanceof MochiList ? "list"
            : value instanceof MochiMap ? "map"
            : "function";
    }

    /** A value's type and its beginning, for an error message. */
    static String describe(Object value) {
        return value == null ? "none" : typeOf(value) + " " + Printer.brief(value);
    }

    // Equality is structural. Numbers of different types are equal if their values are, and an
    // anonymous record equals a map or record with the same fields.

    public static boolean eq(Object a, Object b) {
        return a instanceof String string ? string.equals(b) : eqOther(a, b);
    }

    public static boolean ne(Object a, Object b) {
        return !eq(a, b);
    }

    private static boolean eqOther(Object a, Object b) {
        if (a instanceof Number x) {
            return b instanceof Number y && !isNaN(x) && Arithmetic.compare(x, y) == 0;
        }
        if (a == b || a == null || b == null) {
            return a == b;
        }
        if (a instanceof MochiList<?> xs) {
            return b instanceof MochiList<?> ys && eqLists(xs, ys);
        }
        if (a instanceof MochiRecord x && b instanceof MochiRecord y) {
            if (x.getClass() == y.getClass()) {
                return x.equals(y);
            }
            if (!x.typeName().isEmpty() && !y.typeName().isEmpty() && !x.typeName().equals(y.typeName())) {
                return false;
            }
        }
        return hasKeys(a) && hasKeys(b) ? eqMaps(Casts.toMap(a), Casts.toMap(b)) : a.equals(b);
    }

    static boolean hasKeys(Object value) {
        return value instanceof MochiMap || value instanceof MochiRecord;
    }

    private static boolean eqLists(MochiList<?> a, MochiList<?> b) {
        int size = a.size();
        if (size != b.size()) {
            return false;
        }
        if (a.array() instanceof long[] xs && b.array() instanceof long[] ys) {
            return Arrays.equals(xs, 0, size, ys, 0, size);
        }
        for (long i = 0; i < size; i++) {
            if (!eq(a.get(i), b.get(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean eqMaps(MochiMap<?, ?> a, MochiMap<?, ?> b) {
        if (a.size() != b.size()) {
            return false;
        }
        for (int entry = 0; entry < a.size(); entry++) {
            int twin = b.entryOf(a.key(entry));
            if (twin < 0 || !eq(a.value(entry), b.value(twin))) {
                return false;
            }
        }
        return true;
    }

    // Hashing

    public static long hash(Object value) {
        return hashOf(value);
    }

    public static long hash(long value) {
        return hashOf(value);
    }

    public static long hash(double value) {
        return hashOf(value);
    }

    /** Scatters blocks of 256 numbers, but keeps neighbours together for the processor's cache. */
    static int hashOf(long value) {
        long block = (value >>> 8) * 0x9E3779B97F4A7C15L;
        return (int) value + (int) (block >>> 32) + (int) (block >>> 51);
    }

    static int hashOf(double value) {
        return value == (long) value ? hashOf((long) value) : hashOf(Long.reverseBytes(Double.doubleToLongBits(value)));
    }

    static int hashOf(Object value) {
        return value instanceof String string ? hashOf(string.hashCode()) : hashOther(value);
    }

    static int combine(int hash, int next) {
        return hash * 0x01000193 + next;
    }

    private static int hashOther(Object value) {
        if (value instanceof Long number) {
            return hashOf(number.longValue());
        }
        if (value instanceof MochiList<?> list) {
            return hashList(list);
        }
        if (value instanceof MochiMap<?, ?> map) {
            int hash = 0;
            for (int entry = 0; entry < map.size(); entry++) {
                hash += hashOf(combine(hashOf(map.key(entry)), hashOf(map.value(entry))));
            }
            return hash;
        }
        if (value instanceof Number number) {
            return hashNumber(number);
        }
        return value == null ? 0 : hashOf(value.hashCode());
    }

    private static int hashNumber(Number number) {
        if (number instanceof Double) {
            return hashOf(number.doubleValue());
        }
        if (number instanceof BigRat ratio && ratio.denom().equals(BigInteger.ONE)) {
            return hashNumber(ratio.num());
        }
        if (number instanceof BigInteger big && big.bitLength() < Long.SIZE) {
            return hashOf(big.longValue());
        }
        double nearest = number.doubleValue();
        return Arithmetic.compare(number, nearest) == 0 ? hashOf(nearest) : hashOf(number.hashCode());
    }

    private static int hashList(MochiList<?> list) {
        Object array = list.array();
        int hash = 1;
        for (int i = 0; i < list.size(); i++) {
            hash = combine(hash, array instanceof long[] ints ? hashOf(ints[i]) : hashOf(Storage.get(array, i)));
        }
        return hashOf(hash);
    }

    // Order

    public static boolean lt(Object a, Object b) {
        return areOrdered(a, b) && compare(a, b) < 0;
    }

    public static boolean le(Object a, Object b) {
        return areOrdered(a, b) && compare(a, b) <= 0;
    }

    public static boolean gt(Object a, Object b) {
        return areOrdered(a, b) && compare(a, b) > 0;
    }

    public static boolean ge(Object a, Object b) {
        return areOrdered(a, b) && compare(a, b) >= 0;
    }

    public static Object lesser(Object a, Object b) {
        return lt(b, a) ? b : a;
    }

    public static Object greater(Object a, Object b) {
        return gt(b, a) ? b : a;
    }

    public static Object descending(Object key) {
        return new Descending(key);
    }

    private static boolean areOrdered(Object a, Object b) {
        if (a == null || b == null) {
            throw incomparable(a, b);
        }
        return !isNaN(a) && !isNaN(b);
    }

    private static boolean isNaN(Object value) {
        return value instanceof Double number && number.isNaN();
    }

    /** The order of sorting: none comes first, NaN last, and containers go element by element. */
    public static long compare(Object a, Object b) {
        if (a instanceof String x && b instanceof String y) {
            return Strings.compare(x, y);
        }
        if (a instanceof Number x && b instanceof Number y) {
            return Arithmetic.compare(x, y);
        }
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        if (a instanceof Boolean x && b instanceof Boolean y) {
            return x.compareTo(y);
        }
        if (a instanceof MochiList<?> xs && b instanceof MochiList<?> ys) {
            return compareLists(xs, ys);
        }
        if (a instanceof MochiRecord x && a.getClass() == b.getClass()) {
            return compareRecords(x, (MochiRecord) b);
        }
        if (hasKeys(a) && hasKeys(b)) {
            return compareLists(Casts.toMap(a).valueList(), Casts.toMap(b).valueList());
        }
        if (a instanceof Descending x && b instanceof Descending y) {
            return compare(y.key, x.key);
        }
        throw incomparable(a, b);
    }

    private static long compareLists(MochiList<?> a, MochiList<?> b) {
        for (long i = 0; i < a.len() && i < b.len(); i++) {
            long order = compare(a.get(i), b.get(i));
            if (order != 0) {
                return order;
            }
        }
        return Long.compare(a.len(), b.len());
    }

    private static long compareRecords(MochiRecord a, MochiRecord b) {
        int fields = a.fieldNames().length;
        long order = 0;
        for (int i = 0; i < fields && order == 0; i++) {
            order = compare(a.field(i), b.field(i));
        }
        return order;
    }

    private static MochiError incomparable(Object a, Object b) {
        return new MochiError("cannot compare " + describe(a) + " with " + describe(b));
    }
}
