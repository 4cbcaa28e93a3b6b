package dev.mochi.runtime;

import java.util.Arrays;

/**
 * The base of compiled records. Their fields are ordinary typed Java fields; these methods show
 * them to printing, comparison and {@code any}.
 */
public abstract class MochiRecord {
    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return new Shape();
        }
    };

    /** The words of a class's {@link #shape}, split when its first instance asks. */
    private static final class Shape {
        volatile String[] fields;
    }

    protected MochiRecord() {}

    /** The type's name, empty if it has none, then each field's name after a space: "Point x y". */
    protected abstract String shape();

    protected abstract Object field(int index);

    protected abstract void setField(int index, Object value);

    final String typeName() {
        String shape = shape();
        int end = shape.indexOf(' ');
        return end < 0 ? shape : shape.substring(0, end);
    }

    /** Whether this is a variant without fields, which its name alone describes. */
    final boolean isBareName() {
        return fieldNames().length == 0 && !typeName().isEmpty();
    }

    final String[] fieldNames() {
        Shape known = SHAPES.get(getClass());
        if (known.fields == null) {
            String[] words = shape().split(" ");
            known.fields = Arrays.copyOfRange(words, Math.min(1, words.length), words.length);
        }
        return known.fields;
    }

    /** The index of the field with this name, or -1. */
    final int fieldIndex(Object name) {
        return Arrays.asList(fieldNames()).indexOf(name);
    }

    /** A copy of the fields, by name. */
    final MochiMap<Object, Object> toMap() {
        MochiMap<Object, Object> map = MochiMap.empty();
        String[] names = fieldNames();
        for (int i = 0; i < names.length; i++) {
            map.set(names[i], field(i));
        }
        return map;
    }

    @Override
    public boolean equals(Object other) {
        if (other == null || other.getClass() != getClass()) {
            return false;
        }
        for (int i = fieldNames().length - 1; i >= 0; i--) {
            if (!Values.eq(field(i), ((MochiRecord) other).field(i))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int i = fieldNames().length - 1; i >= 0; i--) {
            hash = Values.combine(hash, Values.hashOf(field(i)));
        }
        return hash;
    }

    @Override
    public String toString() {
        return Printer.show(this);
    }
}
