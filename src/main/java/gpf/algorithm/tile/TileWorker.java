package gpf.algorithm.tile;

/** Works on one tile after another. For one thread. */
public interface TileWorker {
    /** The caller shapes and fills it before {@link #filter}, and reads its result afterwards. */
    Tile tile();

    /** Adds what it did to its counts. */
    void filter();

    WorkCounts counts();

    /** Ends this worker's use, and leaves its memory to the next. */
    void finish();
}
