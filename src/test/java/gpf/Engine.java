package gpf;

import java.util.stream.Stream;

/** The two ways to run the engine, which small test images would otherwise not both get. */
public enum Engine {
    ROWS("never"), LANES("always");

    private final String setting;

    Engine(String setting) {
        this.setting = setting;
    }

    /** Runs a check on each. */
    public static void onBoth(Runnable check) {
        Stream.of(values()).forEach(engine -> engine.run(check));
    }

    public void run(Runnable check) {
        String before = System.getProperty("gpf.vectors", "");
        System.setProperty("gpf.vectors", setting);
        try {
            check.run();
        } catch (AssertionError e) {
            throw new AssertionError(this + ": " + e.getMessage(), e);
        } finally {
            System.setProperty("gpf.vectors", before);
        }
    }
}
