package gpf.app.fiji.dialogs;

import gpf.support.Words;
import ij.Prefs;
import ij.gui.GenericDialog;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.util.Arrays;

/** The lines at the foot of a dialog, which say what will happen or what is wrong. */
final class StatusLines {
    private static final int COLUMNS = 78;
    private static final int WIDTH = 560;
    private static final int LINE_HEIGHT = 18;

    private final Label[] lines;

    StatusLines(GenericDialog dialog, int count) {
        lines = new Label[count];
        Arrays.setAll(lines, unused -> new Label());
        Panel panel = new Panel(new GridLayout(count, 1));
        panel.setName("status");
        Arrays.stream(lines).forEach(panel::add);
        panel.setPreferredSize(new Dimension((int) (WIDTH * Prefs.getGuiScale()),
                (int) (LINE_HEIGHT * count * Prefs.getGuiScale())));
        dialog.addPanel(panel, GridBagConstraints.WEST, new Insets(8, 0, 0, 0));
    }

    void show(String text, boolean problem) {
        String[] parts = Words.wrap(text, COLUMNS).split("\n");
        for (int i = 0; i < lines.length; i++) {
            lines[i].setText(i >= parts.length ? "" : i + 1 == lines.length && parts.length > lines.length
                    ? parts[i] + " ..." : parts[i]);
            lines[i].setForeground(problem ? Color.red.darker() : Color.black);
        }
    }
}
