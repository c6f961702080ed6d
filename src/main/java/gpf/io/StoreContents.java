package gpf.io;

import gpf.Progress;
import gpf.image.Metadata;
import gpf.image.Volume;
import gpf.support.Message;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import net.imglib2.Interval;

/** A {@link gpf.image.Metadata#original} that holds more than a single file can. */
public interface StoreContents {
    /** Sentences on what a result that is no store lacks. */
    List<String> lossesInFiles();

    /** Whether it is on a server, whose files are watched one by one. */
    boolean isRemote();

    /** Notes the state of the image as far as it will be read. The metadata is the one that it is the original of. */
    void watchPixels(Metadata metadata, Interval reach, InputChangeDetector changes) throws IOException;

    /** The same for what a result that is a store takes along. */
    void watchExtras(Metadata metadata, InputChangeDetector changes) throws IOException;

    /** Fails if chunks that will be read have been lost. Returns notes on those that are missing. */
    List<Message> requireComplete(Metadata metadata, Interval reach, Progress progress) throws IOException;

    /** The same for an image of any format. */
    static List<Message> requireComplete(Volume image, Interval reach, Progress progress) throws IOException {
        Optional<StoreContents> store = of(image);
        return store.isPresent() ? store.get().requireComplete(image.metadata(), reach, progress)
                : Collections.emptyList();
    }

    /** Empty unless the image is in a store. */
    static Optional<StoreContents> of(Volume image) {
        return Optional.ofNullable(image.metadata().original).filter(StoreContents.class::isInstance)
                .map(StoreContents.class::cast);
    }
}
