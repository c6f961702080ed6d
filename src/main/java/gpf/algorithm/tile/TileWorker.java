package gpf.algorithm.tile;

/** Works on one tile after another. For one thread. */
public abstract class TileWorker {
    protected final Workspace workspace;
    protected final WorkCounts counts = new WorkCounts();

    protected TileWorker(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Adds what it did to its counts. */
    public final void filter(TileRasters access) {
        counts.tiles++;
        counts.pixels += access.core.count();
        writeCore(access);
    }

    protected abstract void writeCore(TileRasters access);

    public final WorkCounts counts() {
        return counts;
    }

    /** Ends this worker's use, and leaves its memory to the next. */
    public final void finish() {
        Workspace.giveBack(workspace);
    }
}
