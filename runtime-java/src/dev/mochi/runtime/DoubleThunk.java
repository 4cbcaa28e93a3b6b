package dev.mochi.runtime;

import java.util.function.DoubleSupplier;

/** A {@link Thunk} for a float. */
public final class DoubleThunk extends Lazy<DoubleSupplier> {
    private double value;

    DoubleThunk(DoubleSupplier code, double value) {
        super(code);
        this.value = value;
    }

    public double force() {
        if (isPending()) {
            DoubleSupplier code = begin();
            try {
                value = code.getAsDouble();
                succeed();
            } finally {
                end();
            }
        }
        return value;
    }
}
