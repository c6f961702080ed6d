package gpf.algorithm.bilateral;

/** One way to settle pending pixels, and what it would cost. */
final class PathCost {
    private final double cost;
    private final Runnable work;

    PathCost(double cost, Runnable work) {
        this.cost = cost;
        this.work = work;
    }

    /** Of equals, the first wins. */
    static void runCheapest(PathCost... candidates) {
        PathCost best = candidates[0];
        for (PathCost candidate : candidates) {
            best = candidate.cost < best.cost ? candidate : best;
        }
        best.work.run();
    }
}
