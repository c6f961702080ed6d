package gpf.io.bioformats;

import gpf.io.Input;
import gpf.io.ome.OmeImage;
import gpf.io.ome.OmeXml;
import gpf.tiles.PixelType;
import gpf.volume.Channel;
import gpf.volume.Layout;
import gpf.volume.Metadata;
import gpf.volume.Palettes;
import gpf.volume.PieceCache;
import gpf.volume.Planes;
import gpf.volume.Volume;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A file that Bio-Formats has open. Its planes are read as they are needed, and large ones in parts. */
final class BioFormatsInput implements Input {
    /** By Bio-Formats' numbers; the last is its single bit, which comes as a byte. */
    private static final PixelType[] TYPES = {PixelType.INT8, PixelType.UINT8, PixelType.INT16, PixelType.UINT16,
        PixelType.INT32, PixelType.UINT32, PixelType.FLOAT32, PixelType.FLOAT64, PixelType.UINT8};
    private static final double WHOLE_PLANE_BYTES = 36e6;
    private static final int PIECE = 2048;

    private final ReflectedReader reader;
    private final int count;
    private final List<OmeImage> images;
    private final List<Path> files;

    BioFormatsInput(ReflectedReader reader, Path file) throws IOException {
        this.reader = reader;
        try {
            reader.call("setFlattenedResolutions", false);
            reader.call("setGroupFiles", false);
            reader.call("setId", file.toAbsolutePath().toString());
            count = reader.number("getSeriesCount");
            images = new OmeXml(reader.xml()).images();
            files = Arrays.stream(reader.ask("getUsedFiles", String[].class, new String[0])).map(Paths::get)
                    .collect(Collectors.toList());
        } catch (IOException | RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    @Override
    public int seriesCount() {
        return count;
    }

    @Override
    public List<Path> files() {
        return files;
    }

    /** It gets no display range, so that ImageJ takes that of the data and not that of the type. */
    @Override
    public Volume series(int index) throws IOException {
        reader.call("setSeries", index);
        Planar volume = new Planar(index);
        if (index < images.size()) {
            images.get(index).applyTo(volume.metadata, volume.layout);
        }
        boolean palette = volume.layout.type == PixelType.UINT8 && volume.layout.channels == 1
                && reader.ask("isIndexed", Boolean.class, false) && !reader.ask("isFalseColor", Boolean.class, true);
        byte[][] table = null;
        if (palette) {
            // The table is known only once a plane has been read.
            Channel.raw(volume, 0).read(0, 0, new Rectangle(1, 1));
            table = reader.ask("get8BitLookupTable", byte[][].class, null);
        }
        return table == null ? volume : Palettes.resolve(volume, new IndexColorModel(Byte.SIZE,
                Math.min(256, table[0].length), table[0], table[1], table[2]));
    }

    @Override
    public void close() {
        try {
            reader.call("close");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Planar implements Volume {
        private final int series;
        private final Layout layout;
        private final Metadata metadata = new Metadata();
        private final ByteOrder order;
        private final Dimension grain;
        /** By channel, slice, frame, x and y. */
        private final PieceCache<List<Integer>, byte[]> pieces;

        Planar(int series) throws IOException {
            this.series = series;
            layout = new Layout(reader.number("getSizeX"), reader.number("getSizeY"), reader.number("getSizeC"),
                    reader.number("getSizeZ"), reader.number("getSizeT"), TYPES[reader.number("getPixelType")], false);
            order = (Boolean) reader.call("isLittleEndian") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            grain = layout.planeBytes() <= WHOLE_PLANE_BYTES ? layout.plane().getSize()
                    : new Dimension(Math.min(PIECE, layout.width), Math.min(PIECE, layout.height));
            pieces = new PieceCache<>((double) grain.width * grain.height * layout.type.bytes(), layout.bytes(),
                    (key, spare) -> decode(key), unused -> { });
            metadata.spacing = Metadata.Spacing.UNKNOWN;
        }

        private Rectangle pieceAt(int x, int y) {
            return new Rectangle(x, y, grain.width, grain.height).intersection(layout.plane());
        }

        private byte[] decode(List<Integer> key) {
            Rectangle piece = pieceAt(key.get(3), key.get(4));
            try {
                synchronized (reader) {
                    reader.call("setSeries", series);
                    return (byte[]) reader.call("openBytes", reader.number("getIndex", key.get(1), key.get(0),
                            key.get(2)), piece.x, piece.y, piece.width, piece.height);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
            for (int top = area.y - area.y % grain.height; top < area.y + area.height; top += grain.height) {
                for (int left = area.x - area.x % grain.width; left < area.x + area.width; left += grain.width) {
                    Rectangle piece = pieceAt(left, top);
                    pieces.use(Arrays.asList(channel, slice, frame, left, top), bytes -> Planes.takePart(
                            ByteBuffer.wrap(bytes).order(order), piece, 0, 1, layout.type, area, out, at));
                }
            }
        }

        @Override
        public Layout layout() {
            return layout;
        }

        @Override
        public Metadata metadata() {
            return metadata;
        }

        @Override
        public Dimension grain() {
            return grain.getSize();
        }
    }
}
