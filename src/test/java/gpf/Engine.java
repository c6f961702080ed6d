package gpf;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import gpf.algorithm.simd.VectorLoops;
import gpf.algorithm.simd.VectorSupport;
import java.lang.management.ManagementFactory;
import java.util.function.UnaryOperator;

/** The two ways to run the engine, which small test images would otherwise not both get. */
public enum Engine {
    ROWS("never"), LANES("always");

    private final String setting;

    Engine(String setting) {
        this.setting = setting;
    }

    /** Asked of the JVM and not of the product, so that a product which fails to load the Vector API cannot pass. */
    private static boolean machineHasLanes() {
        if (!System.getProperty("java.vm.name").contains("Server VM")
                || System.getProperty("java.vm.version").contains("jvmci")) {
            return false;
        }
        UnaryOperator<String> flag = name -> ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .getVMOption(name).getValue();
        String processor = System.getProperty("os.arch");
        return (processor.equals("aarch64")
                || processor.matches("amd64|x86_64") && Integer.parseInt(flag.apply("UseAVX")) >= 2)
                && flag.apply("UseFMA").equals("true") && flag.apply("TieredStopAtLevel").equals("4");
    }

    /** Skips the test only on a JVM or a processor that cannot run the Vector API. */
    public static VectorLoops requireLanes() {
        assumeTrue(machineHasLanes(), "this JVM or processor cannot run the Vector API");
        VectorLoops loops = VectorSupport.loops(true);
        assertTrue(loops != null || System.getProperty("gpf.vectors", "").equals("never"),
                "the Vector API did not load");
        assumeTrue(loops != null, "-Dgpf.vectors=never");
        return loops;
    }

    /** Runs a check on each that this machine has. */
    public static void onBoth(Runnable check) {
        ROWS.run(check);
        if (machineHasLanes()) {
            LANES.run(check);
        }
    }

    public void run(Runnable check) {
        String before = System.getProperty("gpf.vectors", "");
        System.setProperty("gpf.vectors", setting);
        try {
            if (this == LANES) {
                requireLanes();
            }
            check.run();
        } catch (AssertionError e) {
            throw new AssertionError(this + ": " + e.getMessage(), e);
        } finally {
            System.setProperty("gpf.vectors", before);
        }
    }
}
