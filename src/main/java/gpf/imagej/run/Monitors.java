package gpf.imagej.run;

import gpf.Monitor;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** Makes monitors. */
public final class Monitors {
    private Monitors() {
    }

    public static Monitor of(DoubleConsumer progress, BooleanSupplier cancelled) {
        return new Monitor() {
            @Override
            public void progress(double fraction) {
                progress.accept(fraction);
            }

            @Override
            public boolean isCancelled() {
                return cancelled.getAsBoolean();
            }
        };
    }
}
