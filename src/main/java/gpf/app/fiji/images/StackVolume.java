package gpf.app.fiji.images;

import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.Palettes;
import gpf.image.PieceCache;
import gpf.image.Planes;
import gpf.image.Region;
import gpf.image.Volume;
import gpf.support.PixelType;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.plugin.FileInfoVirtualStack;
import ij.process.ImageProcessor;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.File;

/** An open ImageJ image, virtual or not. It is only read. */
public class StackVolume implements Volume {
    private final ImagePlus image;
    private final ImageStack stack;
    private final Layout layout;
    private final PieceCache<Integer, Object> planes;

    public StackVolume(ImagePlus image) {
        if (image.getType() == ImagePlus.COLOR_256 && !Palettes.isRamp(image.getProcessor().getLut())) {
            throw new IllegalArgumentException(Palettes.REFUSAL);
        }
        this.image = image;
        stack = image.getStack();
        int depth = image.getBitDepth();
        int[] size = image.getDimensions();
        layout = new Layout(size[0], size[1], size[2] * (depth == 24 ? 3 : 1), size[3], size[4],
                depth == 16 ? PixelType.UINT16 : depth == 32 ? PixelType.FLOAT32 : PixelType.UINT8, depth == 24);
        planes = new PieceCache<>(4.0 * layout.width * layout.height, layout.bytes(), (index, spare) -> load(index),
                unused -> { });
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Metadata metadata() {
        return ImageMetadata.of(image);
    }

    /** The whole image, unless its selection is an area. */
    public Region selection() {
        Roi selection = image.getRoi();
        if (selection == null || !selection.isArea()) {
            return Region.whole(layout);
        }
        ImageProcessor shape = selection.getMask();
        Rectangle bounds = new Rectangle(selection.getBounds());
        if (shape != null) {
            bounds.setSize(shape.getWidth(), shape.getHeight());
        }
        return Region.of(layout, bounds, shape == null ? null : (byte[]) shape.getPixelsCopy());
    }

    @Override
    public Dimension chunkShape() {
        return stack.isVirtual() ? layout.plane().getSize() : new Dimension(1, 1);
    }

    @Override
    public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
        int index = layout.planeIndex(channel, slice, frame);
        if (stack.isVirtual()) {
            planes.use(index, plane -> copy(plane, channel, area, out, at));
        } else {
            copy(stack.getPixels(index + 1), channel, area, out, at);
        }
    }

    private void copy(Object plane, int channel, Rectangle area, Object out, int at) {
        if (!layout.rgb) {
            Planes.copyArea(plane, layout.width, area, out, at);
            return;
        }
        int shift = 16 - 8 * (channel % 3);
        for (int y = 0; y < area.height; y++) {
            int from = (area.y + y) * layout.width + area.x;
            for (int x = 0; x < area.width; x++) {
                ((byte[]) out)[at + y * area.width + x] = (byte) (((int[]) plane)[from + x] >> shift);
            }
        }
    }

    /** ImageJ's virtual stacks are for one thread at a time. */
    private Object load(int index) {
        synchronized (stack) {
            checkFile(index);
            ImageProcessor plane = stack.getProcessor(index + 1);
            if (plane == null || plane.getWidth() != layout.width || plane.getHeight() != layout.height
                    || plane.getBitDepth() != image.getBitDepth()) {
                throw new IllegalStateException("plane " + (index + 1) + " of the virtual stack cannot be read");
            }
            // Some stacks fill the same array again for the next plane.
            return plane.duplicate().getPixels();
        }
    }

    /** ImageJ's virtual stacks make up a blank plane when their file is gone or cut short. */
    private void checkFile(int index) {
        FileInfo origin = image.getOriginalFileInfo();
        File file = null;
        double needed = 1;
        if (stack instanceof FileInfoVirtualStack && origin != null && origin.directory != null) {
            file = new File(origin.directory, origin.fileName);
            needed = origin.compression > FileInfo.COMPRESSION_NONE ? 1
                    : origin.getOffset() + (index + 1.0) * origin.width * origin.height * origin.getBytesPerPixel();
        } else if (stack.getClass() == VirtualStack.class && ((VirtualStack) stack).getDirectory() != null) {
            file = new File(((VirtualStack) stack).getDirectory(), ((VirtualStack) stack).getFileName(index + 1));
        }
        if (file != null && file.length() < needed) {
            throw new IllegalStateException("plane " + (index + 1) + " of the virtual stack cannot be read: "
                    + file + " is missing or truncated");
        }
    }
}
