package gpf.app.fiji.dialogs;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.awt.AWTException;
import java.awt.Button;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.event.ActionEvent;
import java.util.Arrays;

/** Times the preview, and OK after it, in dialogs that have been open for two seconds. It needs a display. */
public final class FirstDialog extends DialogUser {
    private static final int READING_MILLISECONDS = 2000;
    private static final int DIALOGS = 5;

    private FirstDialog() throws AWTException {
    }

    /** Takes a file and a command. Prints the milliseconds of the first dialog, and then the median of later ones. */
    public static void main(String[] arguments) throws AWTException {
        new ImageJ(ImageJ.EMBEDDED).setLocation(20, 10);
        FirstDialog user = new FirstDialog();
        long[][] times = new long[DIALOGS][];
        Arrays.setAll(times, turn -> user.time(arguments[0], arguments[1]));
        System.out.print(times[0][0] + " " + times[0][1]);
        for (int step : new int[] {0, 1}) {
            System.out.print(" " + Arrays.stream(times).skip(2).mapToLong(each -> each[step]).sorted().toArray()[1]);
        }
        System.out.println();
        Runtime.getRuntime().halt(0);
    }

    private long[] time(String file, String command) {
        ImagePlus image = show(IJ.openImage(file));
        Dialog dialog = desk.open(command);
        IJ.wait(READING_MILLISECONDS);
        long start = System.nanoTime();
        desk.choose(dialog, Wording.VIEW, PreviewPicture.VIEWS.get(0));
        desk.await("the preview", () -> image.getCanvas().getShowAllList() != null
                && !Desk.text(dialog, "status").contains("Working"));
        long previewed = System.nanoTime();
        Button ok = (Button) Desk.find(dialog, "OK");
        EventQueue.invokeLater(() -> ok.dispatchEvent(new ActionEvent(ok, ActionEvent.ACTION_PERFORMED, "OK")));
        desk.await("the result", () -> WindowManager.getImage(image.getShortTitle() + "-GPF") != null);
        long[] milliseconds = {(previewed - start) / 1000000, (System.nanoTime() - previewed) / 1000000};
        desk.awaitCommands();
        return milliseconds;
    }
}
