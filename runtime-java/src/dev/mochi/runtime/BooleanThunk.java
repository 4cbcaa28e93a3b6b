package dev.mochi.runtime;

import java.util.function.BooleanSupplier;

/** A {@link Thunk} for a bool. */
public final class BooleanThunk extends Lazy<BooleanSupplier> {
    private boolean value;

    BooleanThunk(BooleanSupplier code, boolean value) {
        super(code);
        this.value = value;
    }

    public boolean force() {
        if (isPending()) {
            BooleanSupplier code = begin();
            try {
                value = code.getAsBoolean();
                succeed();
            } finally {
                end();
            }
        }
        return value;
    }
}
