package gpf.io;

import gpf.Progress;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.Sink;
import gpf.image.Volume;
import java.awt.Rectangle;
import java.io.IOException;

/** A result on its way into a file. Until it is finished, it can give back what it has been given. */
public interface FileSink extends Sink {
    /** As {@link Volume#read}. */
    void read(int channel, int slice, int frame, Rectangle area, Object out, int at);

    /** After the last write. The metadata is that which it was opened with, and has gained the notes of the run. */
    void finish(Metadata metadata, Progress progress) throws IOException;

    /** With the layout and the metadata that it was opened with. */
    default Volume asVolume(Layout layout, Metadata metadata) {
        return new Volume() {
            @Override
            public Layout layout() {
                return layout;
            }

            @Override
            public Metadata metadata() {
                return metadata;
            }

            @Override
            public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
                FileSink.this.read(channel, slice, frame, area, out, at);
            }
        };
    }
}
