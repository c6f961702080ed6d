package gpf.app.spark;

import gpf.app.cli.Main;

/** The main class for spark-submit. It takes the command line's arguments. */
public final class SparkMain {
    private SparkMain() {
    }

    public static void main(String[] arguments) {
        int code;
        try (SparkCluster cluster = new SparkCluster()) {
            code = Main.runOn(cluster, arguments);
        }
        // In YARN's cluster mode, a driver that exits counts as failed, whatever its code.
        if (code != 0) {
            System.exit(code);
        }
    }
}
