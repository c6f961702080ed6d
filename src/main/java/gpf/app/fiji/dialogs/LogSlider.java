package gpf.app.fiji.dialogs;

import gpf.support.Numbers;
import ij.Prefs;
import ij.gui.GUI;
import ij.util.Tools;
import java.awt.Button;
import java.awt.Dimension;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.util.function.DoubleSupplier;

/** A logarithmic slider beside a text field. Under auto it stands at the value that auto comes to. */
final class LogSlider {
    private static final int STEPS = 100;
    private static final String AUTO = "auto";

    private final TextField field;
    private final Scrollbar bar = new Scrollbar(Scrollbar.HORIZONTAL, STEPS / 2, 1, 0, STEPS + 1);
    private final DoubleSupplier low;
    private final double step;
    private double automatic = Double.NaN;
    private String dragged = "";

    /** It runs from the lowest value to a multiple of that. Text may go beyond it. */
    LogSlider(TextField field, DoubleSupplier low, double multiple) {
        this.field = field;
        this.low = low;
        step = Math.log(multiple) / STEPS;
        bar.setName(field.getName() + " slider");
        bar.setFocusable(false);
        GUI.fixScrollbar(bar);
        bar.setPreferredSize(new Dimension((int) (150 * Prefs.getGuiScale()), (int) (16 * Prefs.getGuiScale())));
        bar.addAdjustmentListener(event -> {
            dragged = Numbers.format(Numbers.rounded(low.getAsDouble() * Math.exp(step * event.getValue()), 2));
            field.setText(dragged);
        });
        field.addTextListener(event -> follow());
        follow();
    }

    void addTo(Panel row, boolean offersAuto) {
        row.add(field);
        row.add(new Label(" "));
        row.add(bar);
        if (offersAuto) {
            Button button = new Button("Auto");
            button.setName(field.getName() + " auto");
            button.addActionListener(event -> field.setText(AUTO));
            row.add(new Label(" "));
            row.add(button);
        }
    }

    /** Says what the text came to, which counts only if that is auto. */
    void setResolved(double value) {
        automatic = isAuto() ? value : automatic;
        follow();
    }

    private boolean isAuto() {
        return field.getText().trim().equalsIgnoreCase(AUTO);
    }

    void follow() {
        double value = isAuto() ? automatic : Tools.parseDouble(field.getText().replace(',', '.'));
        if (!field.getText().equals(dragged)) {
            dragged = "";
            if (value >= 0) {
                bar.setValue((int) Math.max(0, Math.round(Math.log(value / low.getAsDouble()) / step)));
            }
        }
    }
}
