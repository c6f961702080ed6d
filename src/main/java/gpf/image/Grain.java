package gpf.image;

import java.awt.Dimension;

/** The pieces in which a volume is decoded, where they span several slices. */
public final class Grain extends Dimension {
    private static final long serialVersionUID = 1;

    public final int depth;

    public Grain(int width, int height, int depth) {
        super(width, height);
        this.depth = depth;
    }

    public static int depthOf(Dimension grain) {
        return grain instanceof Grain ? ((Grain) grain).depth : 1;
    }
}
