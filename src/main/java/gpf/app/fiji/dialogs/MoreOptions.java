package gpf.app.fiji.dialogs;

import gpf.app.fiji.images.ResultWindow;
import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Point;
import java.awt.Rectangle;

/** The rows that few people need, behind a switch. They stand in two columns, so that a dialog fits a small screen. */
final class MoreOptions {
    private final GenericDialog dialog;
    private final Checkbox shown;
    private final Panel panel = new Panel(new GridBagLayout());
    private int count;

    MoreOptions(GenericDialog dialog) {
        this.dialog = dialog;
        dialog.setInsets(5, 0, 0);
        dialog.addCheckbox("More options", false);
        shown = (Checkbox) dialog.getCheckboxes().lastElement();
        shown.setName("more");
        shown.addItemListener(event -> open(shown.getState()));
        dialog.addPanel(panel, GridBagConstraints.WEST, new Insets(0, 0, 0, 0));
        panel.setVisible(false);
    }

    /** Takes a row out of the dialog's own grid. A tick box has no label. */
    void adopt(Label label, Component input) {
        GridBagConstraints place = new GridBagConstraints();
        place.gridx = count % 2 * 2;
        place.gridy = count++ / 2;
        place.insets = new Insets(1, count % 2 == 0 ? 16 : 0, 0, 0);
        place.anchor = GridBagConstraints.EAST;
        if (label != null) {
            panel.add(label, place);
        }
        place.gridx++;
        place.insets.left = 0;
        place.anchor = GridBagConstraints.WEST;
        panel.add(input, place);
    }

    void open(boolean on) {
        shown.setState(on);
        panel.setVisible(on);
        refit(dialog);
    }

    /** For an open dialog whose rows have changed. It stays on the screen as it grows. */
    static void refit(GenericDialog dialog) {
        if (dialog.isShowing()) {
            Point was = dialog.getLocationOnScreen();
            dialog.pack();
            Point fits = ResultWindow.onScreen(new Rectangle(was, dialog.getSize())).getLocation();
            if (!fits.equals(was)) {
                dialog.setLocation(fits);
            }
        }
    }
}
