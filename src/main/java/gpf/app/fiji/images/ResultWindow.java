package gpf.app.fiji.images;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.macro.Interpreter;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Arrays;
import java.util.Comparator;

/** Shows a new result as its input is shown. */
public final class ResultWindow {

    private ResultWindow() {
    }

    /** It becomes the current image, with or without a display. */
    public static void open(ImagePlus result, ImagePlus input) {
        // Outside a macro, stock ImageJ would try to open a window even without a display.
        if (!GraphicsEnvironment.isHeadless() || IJ.isMacro() || Interpreter.isBatchMode()) {
            result.show();
        }
        if (WindowManager.getCurrentImage() != result) {
            WindowManager.setTempCurrentImage(result);
        }
        if (result.getWindow() != null && input.getCanvas() != null) {
            zoomLike(input.getCanvas(), result.getWindow());
        }
    }

    private static void zoomLike(ImageCanvas model, ImageWindow window) {
        ImageCanvas canvas = window.getCanvas();
        if (canvas.getMagnification() == model.getMagnification() && canvas.getSrcRect().equals(model.getSrcRect())) {
            return;
        }
        canvas.setSourceRect(new Rectangle(model.getSrcRect()));
        canvas.setSize(model.getWidth(), model.getHeight());
        canvas.setMagnification(model.getMagnification());
        window.pack();
        window.setLocation(onScreen(window.getBounds()).getLocation());
        canvas.repaint();
    }

    /** Moves the Log off the window of a result, to the side where it covers least of it. */
    public static void uncover(ImagePlus result) {
        Window log = WindowManager.getWindow("Log");
        if (log == null || result.getWindow() == null || !log.getBounds().intersects(result.getWindow().getBounds())) {
            return;
        }
        Rectangle shown = result.getWindow().getBounds();
        int[][] corners = {{shown.x + shown.width, shown.y}, {shown.x, shown.y + shown.height},
            {shown.x - log.getWidth(), shown.y}, {shown.x, shown.y - log.getHeight()}};
        Rectangle screen = GUI.getMaxWindowBounds(shown.getLocation());
        Arrays.stream(corners).map(at -> within(screen, new Rectangle(at[0], at[1], log.getWidth(), log.getHeight())))
                .min(Comparator.comparingInt(place -> area(place.intersection(shown))))
                .ifPresent(place -> log.setLocation(place.getLocation()));
        result.getWindow().toFront();
    }

    private static int area(Rectangle part) {
        return part.isEmpty() ? 0 : part.width * part.height;
    }

    /** The nearest place at which a window is whole on its screen, or else has its top left corner on it. */
    public static Rectangle onScreen(Rectangle window) {
        return within(GUI.getMaxWindowBounds(window.getLocation()), window);
    }

    private static Rectangle within(Rectangle screen, Rectangle window) {
        return new Rectangle(Math.max(screen.x, Math.min(window.x, screen.x + screen.width - window.width)),
                Math.max(screen.y, Math.min(window.y, screen.y + screen.height - window.height)), window.width,
                window.height);
    }
}
