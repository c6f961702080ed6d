package gpf.image;

/** How a file orders its planes, which the axes option needs to know in order to name them anew. */
public final class StoredAxes {
    /** The slowest first. */
    public String order = "TZC";
    /** The sizes of an array whose axes have no names, slowest first; otherwise null. */
    public int[] shape;
    /** Whether the planes were taken for slices because nothing says what they are. */
    public boolean guessed;
    /** A note on what else was guessed, which stands unless the user names the axes; null if nothing was. */
    public String guess;
    /** Why the planes cannot be filtered unless the user names their axes; null if they can. */
    public String refusal;
}
