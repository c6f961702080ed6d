package gpf.algorithm.bilateral;

/** One way to settle pending pixels, and what it would cost. */
public final class Candidate {
    private final double cost;
    private final Runnable work;

    public Candidate(double cost, Runnable work) {
        this.cost = cost;
        this.work = work;
    }

    /** Of equals, the first wins. */
    public static void runCheapest(Candidate... candidates) {
        Candidate best = candidates[0];
        for (Candidate candidate : candidates) {
            best = candidate.cost < best.cost ? candidate : best;
        }
        best.work.run();
    }
}
