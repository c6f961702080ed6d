package gpf.image;

import java.awt.Dimension;

/** The pieces in which a volume is decoded, where they span several slices. */
public final class ChunkShape extends Dimension {
    private static final long serialVersionUID = 1;

    public final int depth;

    public ChunkShape(int width, int height, int depth) {
        super(width, height);
        this.depth = depth;
    }

    public static int depthOf(Dimension chunkShape) {
        return chunkShape instanceof ChunkShape ? ((ChunkShape) chunkShape).depth : 1;
    }
}
