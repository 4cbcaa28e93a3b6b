package dev.mochi.runtime;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** A lazy value: computed at its first use, and at most once. */
public final class Thunk<T> extends Lazy<Supplier<T>> {
    private T value;

    private Thunk(Supplier<T> code, T value) {
        super(code);
        this.value = value;
    }

    public static <T> Thunk<T> of(Supplier<T> code) {
        return new Thunk<>(code, null);
    }

    public static LongThunk ofInt(LongSupplier code) {
        return new LongThunk(code, 0);
    }

    public static DoubleThunk ofFloat(DoubleSupplier code) {
        return new DoubleThunk(code, 0);
    }

    public static BooleanThunk ofBool(BooleanSupplier code) {
        return new BooleanThunk(code, false);
    }

    public static <T> Thunk<T> ready(T value) {
        return new Thunk<>(null, value);
    }

    public static LongThunk readyInt(long value) {
        return new LongThunk(null, value);
    }

    public static DoubleThunk readyFloat(double value) {
        return new DoubleThunk(null, value);
    }

    public static BooleanThunk readyBool(boolean value) {
        return new BooleanThunk(null, value);
    }

    public T force() {
        if (isPending()) {
            Supplier<T> code = begin();
            try {
                value = code.get();
                succeed();
            } finally {
                end();
            }
        }
        return value;
    }
}
