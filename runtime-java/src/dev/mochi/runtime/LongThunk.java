package dev.mochi.runtime;

import java.util.function.LongSupplier;

/** A {@link Thunk} for an int. */
public final class LongThunk extends Lazy<LongSupplier> {
    private long value;

    LongThunk(LongSupplier code, long value) {
        super(code);
        this.value = value;
    }

    public long force() {
        if (isPending()) {
            LongSupplier code = begin();
            try {
                value = code.getAsLong();
                succeed();
            } finally {
                end();
            }
        }
        return value;
    }
}
