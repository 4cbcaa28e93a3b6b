package dev.mochi.runtime;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import org.junit.function.ThrowingRunnable;

/** Values and assertions that several tests use. */
final class Fixtures {
    private Fixtures() {}

    /** A record as the compiler would write it, with the fields y and x. */
    static class Point extends MochiRecord {
        private final Object[] fields;

        Point(Object y, Object x) {
            fields = new Object[] {y, x};
        }

        @Override
        protected String shape() {
            return "Point y x";
        }

        @Override
        protected Object field(int index) {
            return fields[index];
        }

        @Override
        protected void setField(int index, Object value) {
            fields[index] = value;
        }
    }

    static final class Anonymous extends Point {
        Anonymous(Object y, Object x) {
            super(y, x);
        }

        @Override
        protected String shape() {
            return " y x";
        }
    }

    static MochiList<Object> list(Object... elements) {
        return MochiList.of(elements);
    }

    static MochiMap<Object, Object> map(Object... keysAndValues) {
        MochiMap<Object, Object> map = MochiMap.empty();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.set(keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }

    static void assertFails(String message, ThrowingRunnable action) {
        assertEquals(message, assertThrows(MochiError.class, action).getMessage());
    }
}
