package gpf.algorithm.simd;

import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;
import java.lang.reflect.Method;

/** Gets the Vector API without a flag from the user, or does without it. */
public final class VectorSupport {
    /** An image of this many pixels repays the warm-up. */
    public static final double LARGE_IMAGE = 1 << 19;
    /** {@code never} or {@code always}; by default, jobs that are too short to repay the warm-up do without. */
    private static final String PROPERTY = "gpf.vectors";
    private static final String MODULE = "jdk.incubator.vector";

    private VectorSupport() {
    }

    /** Loaded on first use, which short jobs never come to. */
    private static final class Holder {
        static final VectorLoops LOOPS = load();
    }

    /** Null if the job does not repay them, or this JVM cannot run them at speed. */
    public static VectorLoops loops(boolean repaid) {
        return areWanted(repaid) ? Holder.LOOPS : null;
    }

    static boolean areWanted(boolean repaid) {
        String choice = System.getProperty(PROPERTY, "");
        return choice.equals("always") || repaid && !choice.equals("never");
    }

    private static VectorLoops load() {
        try {
            // Java 8 ends here, and so does a class path without the jar's part for Java 17.
            Class.forName("java.lang.Record");
            if (!compilesVectors()) {
                return null;
            }
            addModule();
            VectorLoops loops = (VectorLoops) Class.forName("gpf.algorithm.simd.vector.ExponentialLoops")
                    .getConstructor().newInstance();
            return loops.lanes() >= 4 && loops.lanes() <= 16 ? loops : null;
        } catch (ReflectiveOperationException | RuntimeException | LinkageError refused) {
            return null;
        }
    }

    /** Without HotSpot's optimising compiler, or fused multiply-adds, the API is emulated and very slow. */
    private static boolean compilesVectors() throws ReflectiveOperationException {
        Class<? extends PlatformManagedObject> type = Class.forName("com.sun.management.HotSpotDiagnosticMXBean")
                .asSubclass(PlatformManagedObject.class);
        Object bean = ManagementFactory.getPlatformMXBean(type);
        String architecture = System.getProperty("os.arch");
        boolean suits = architecture.equals("aarch64") || architecture.matches("amd64|x86_64")
                && Integer.parseInt(flag(type, bean, "UseAVX")) >= 2;
        boolean graal = System.getProperty("java.vm.version", "").contains("jvmci");
        return suits && !graal && flag(type, bean, "UseFMA").equals("true")
                && flag(type, bean, "UseCompiler").equals("true") && flag(type, bean, "TieredStopAtLevel").equals("4");
    }

    private static String flag(Class<?> type, Object bean, String name) throws ReflectiveOperationException {
        Object option = type.getMethod("getVMOption", String.class).invoke(bean, name);
        return (String) option.getClass().getMethod("getValue").invoke(option);
    }

    /** This needs java.lang to be open, as Fiji's launcher and the command line's manifest make it. */
    private static void addModule() throws ReflectiveOperationException {
        try {
            Class.forName(MODULE + ".FloatVector");
        } catch (ClassNotFoundException notResolved) {
            Class<?> module = Class.forName("java.lang.Module");
            Method moduleOf = Class.class.getMethod("getModule");
            Method export = module.getDeclaredMethod("implAddExports", String.class, module);
            export.setAccessible(true);
            export.invoke(moduleOf.invoke(Object.class), "jdk.internal.module", moduleOf.invoke(VectorSupport.class));
            Class.forName("jdk.internal.module.Modules").getMethod("loadModule", String.class).invoke(null, MODULE);
        }
    }
}
