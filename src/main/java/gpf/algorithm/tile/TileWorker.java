package gpf.algorithm.tile;

/** Works on one tile after another. For one thread. */
public abstract class TileWorker {
    protected final Tile tile;
    protected final WorkCounts counts = new WorkCounts();

    protected TileWorker(Tile tile) {
        this.tile = tile;
    }

    /** The caller shapes and fills it before {@link #filter}, and reads its result afterwards. */
    public final Tile tile() {
        return tile;
    }

    /** Adds what it did to its counts. */
    public final void filter() {
        counts.tiles++;
        counts.pixels += tile.coreCount;
        fillResult();
    }

    protected abstract void fillResult();

    public final WorkCounts counts() {
        return counts;
    }

    /** Ends this worker's use, and leaves its memory to the next. */
    public final void finish() {
        Workspace.giveBack(tile.workspace);
    }
}
