package gpf;

/** How long to fuzz. */
public final class Cases {
    /** Maven sets this unless it runs -Pextended. */
    static final boolean PLAIN_RUN = Boolean.getBoolean("gpf.plain");
    private static final int PLAIN_SHARE = 6;

    private Cases() {
    }

    /** All of them under -Pextended, the first sixth in the plain run, or as many as {@code -Dgpf.cases} says. */
    public static int count(int all) {
        return Integer.getInteger("gpf.cases", PLAIN_RUN ? all / PLAIN_SHARE : all);
    }
}
