package gpf.io.tiff.container;

import gpf.io.Lists;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The pages of one file. It is open only while they are being looked at. */
public final class TiffFile implements Closeable {
    public final Path path;
    /** By directory; null for a thumbnail that cannot be made sense of. */
    public final List<TiffPage> all = new ArrayList<>();
    /** Without thumbnails and lower levels, unless there is nothing else. */
    public final List<TiffPage> pages;
    /** Of the first of those pages. */
    public final TiffDirectory tags;
    private final List<byte[]> descriptions;
    private final FileChannel channel;
    private final TiffDirectory head;

    public TiffFile(Path path) throws IOException {
        this.path = path;
        channel = FileChannel.open(path);
        try {
            head = TiffDirectory.first(channel);
            Set<Long> seen = new HashSet<>();
            for (TiffDirectory next = head; next != null; next = next.next(seen)) {
                all.add(page(next));
            }
            boolean onlyReduced = all.stream().allMatch(page -> page == null || page.reduced);
            pages = all.stream().filter(page -> page != null && (onlyReduced || !page.reduced))
                    .collect(Collectors.toList());
            tags = tagsOf(pages.isEmpty() ? new TiffPage(path, head, 0, channel) : pages.get(0));
            descriptions = tags.descriptions();
        } catch (IOException | RuntimeException | Error e) {
            channel.close();
            throw e;
        }
    }

    private TiffPage page(TiffDirectory directory) throws IOException {
        try {
            return new TiffPage(path, directory, all.size(), channel);
        } catch (IOException e) {
            if ((directory.number(Tag.SUBFILE_TYPE, 0) & 1) == 0 || e instanceof EOFException) {
                throw e;
            }
            return null;
        }
    }

    public TiffDirectory tagsOf(TiffPage page) throws IOException {
        return head.at(channel, page.position);
    }

    /** The first description of a kind, which is told by its ASCII; or null. */
    public byte[] description(Predicate<String> kind) {
        return descriptions.stream().filter(bytes -> kind.test(new String(bytes, StandardCharsets.ISO_8859_1)))
                .findFirst().orElse(null);
    }

    /** This many pages without gaps, of which the file lists only the first; null if it is not such a file. */
    public List<TiffPage> unlisted(int count) throws IOException {
        TiffPage first = pages.get(0);
        if (pages.size() > 1 || !first.raw || first.offsets.length > 1) {
            return null;
        }
        TiffDirectory.requireInFile(channel, first.offsets[0], (double) first.bytes() * count);
        return Lists.computed(count, first::following);
    }

    /** The pages that could be planes of one image with the first. */
    public List<TiffPage> likeFirst() {
        List<Object> kind = pages.get(0).kind();
        return pages.stream().filter(page -> page.kind().equals(kind)).collect(Collectors.toList());
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
