package gpf.algorithm.tile;

/** What is done to each tile of one image. Shared by all threads. */
public interface TileMethod {
    Footprint footprint();

    /** How many images it fills at once. */
    default int channels() {
        return 1;
    }

    /** Whether results that are stored in steps must keep their means, and not each come as near as it can. */
    default boolean keepsMeans() {
        return false;
    }

    /**
     * @param axes those of the image that tiles have; along the others they are one pixel thick
     * @param checkpoint is run often, and may throw to abandon the work
     */
    TileWorker newWorker(int[] axes, Runnable checkpoint);
}
