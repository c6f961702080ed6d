package gpf.imagej.dialogs;

import gpf.options.Failures;
import gpf.options.Option;
import gpf.options.Product;
import gpf.options.Values;
import ij.Prefs;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import ij.util.Tools;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Vector;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;

/** The rows of a dialog, by option key. A row that was not added leaves its option at the default. */
public final class Form {
    private static final int SLIDER_STEPS = 100;
    private static final int STATUS_COLUMNS = 62;

    private final GenericDialog dialog;
    private final String memory;
    private final Map<String, Component> inputs = new LinkedHashMap<>();
    private final Map<String, Label> labels = new HashMap<>();
    private final Set<String> numeric = new HashSet<>();
    /** The rows that start with a remembered value other than their usual one. */
    private final Set<String> changed = new HashSet<>();
    private final List<Component> rare = new ArrayList<>();
    private final Label[] status = {new Label(), new Label(), new Label()};

    /** Values are remembered in ImageJ's preferences under this prefix. Macros never read them. */
    public Form(GenericDialog dialog, String memory) {
        this.dialog = dialog;
        this.memory = memory;
    }

    private String remembered(String key, String initial) {
        String value = Prefs.get(memory + key, initial);
        if (!value.equals(initial)) {
            changed.add(key);
        }
        return value;
    }

    private <T extends Component> T register(String key, Vector<?> ofItsKind, Class<T> type) {
        T input = type.cast(ofItsKind.lastElement());
        input.setName(key);
        inputs.put(key, input);
        if (type != Checkbox.class) {
            labels.put(key, dialog.getLabel());
        }
        return input;
    }

    public void addText(String key, String label, String initial) {
        dialog.addStringField(label, remembered(key, initial), 24);
        register(key, dialog.getStringFields(), TextField.class);
    }

    /** For a text that would do harm if it were applied to the next run unseen. */
    void addUnremembered(String key, String label) {
        dialog.addStringField(label, "", 10);
        register(key, dialog.getStringFields(), TextField.class);
    }

    public void addPath(String key, String label, boolean folder) {
        if (folder) {
            dialog.addDirectoryField(label, remembered(key, ""), 24);
        } else {
            dialog.addFileField(label, "", 16);
        }
        register(key, dialog.getStringFields(), TextField.class);
    }

    public TextField addNumber(Option<?> option, String label, String initial) {
        dialog.addStringField(label, remembered(option.key(), initial), 10);
        numeric.add(option.key());
        return register(option.key(), dialog.getStringFields(), TextField.class);
    }

    /** A number with a logarithmic slider from low to high, both times the current scale. Text may go beyond it. */
    void addSlider(Option<?> option, String label, String initial, double low, double high, DoubleSupplier scale) {
        TextField field = addNumber(option, label, initial);
        Scrollbar slider = new Scrollbar(Scrollbar.HORIZONTAL, 0, 1, 0, SLIDER_STEPS + 1);
        slider.setName(option.key() + " slider");
        slider.setFocusable(false);
        GUI.fixScrollbar(slider);
        slider.setPreferredSize(new Dimension((int) (150 * Prefs.getGuiScale()), (int) (16 * Prefs.getGuiScale())));
        double step = Math.log(high / low) / SLIDER_STEPS;
        String[] dragged = {""};
        slider.addAdjustmentListener(event -> {
            double value = low * scale.getAsDouble() * Math.exp(step * event.getValue());
            dragged[0] = Values.format(Values.rounded(value, 2));
            field.setText(dragged[0]);
        });
        Runnable follow = () -> {
            double value = Tools.parseDouble(field.getText().replace(',', '.'), Double.NaN);
            if (value >= 0 && !field.getText().equals(dragged[0])) {
                slider.setValue((int) Math.max(0, Math.round(Math.log(value / low / scale.getAsDouble()) / step)));
            }
        };
        field.addTextListener(event -> follow.run());
        follow.run();
        Panel holder = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
        dialog.add(holder, ((GridBagLayout) dialog.getLayout()).getConstraints(field));
        holder.add(field);
        holder.add(new Label(" "));
        holder.add(slider);
    }

    public Choice addChoice(String key, String label, List<String> choices) {
        dialog.addChoice(label, choices.toArray(new String[0]), remembered(key, choices.get(0)));
        return register(key, dialog.getChoices(), Choice.class);
    }

    public Checkbox addFlag(String key, String label, boolean remember) {
        dialog.addCheckbox(label, remember && Boolean.parseBoolean(remembered(key, "false")));
        return register(key, dialog.getCheckboxes(), Checkbox.class);
    }

    /** The options that few people need, behind a switch that starts open if any of them is in use. */
    public void addRareOptions(Runnable addMore) {
        dialog.addCheckbox("More options", false);
        Checkbox more = (Checkbox) dialog.getCheckboxes().lastElement();
        more.setName("more");
        int common = inputs.size();
        addMore.run();
        addChoice(Option.BORDER.key(), "Border", Arrays.asList("ignore", "mirror", "replicate"));
        addNumber(Option.TOLERANCE, "Tolerance", Option.TOLERANCE.defaultValue());
        addNumber(Option.DEGREE, "Degree", Option.DEGREE.defaultValue());
        inputs.keySet().stream().skip(common).forEach(key -> {
            rare.add(inputs.get(key));
            rare.add(labels.get(key));
            more.setState(more.getState() || changed.contains(key));
        });
        rare.forEach(component -> component.setVisible(more.getState()));
        more.addItemListener(event -> {
            rare.forEach(component -> component.setVisible(more.getState()));
            dialog.pack();
        });
    }

    /** Adds the lines for messages, and the Help button. */
    public void finish(String introduction) {
        Panel lines = new Panel(new GridLayout(status.length, 1));
        lines.setName("status");
        Arrays.stream(status).forEach(lines::add);
        lines.setPreferredSize(new Dimension((int) (440 * Prefs.getGuiScale()), (int) (54 * Prefs.getGuiScale())));
        dialog.addPanel(lines);
        dialog.addHelp("<html><body style='width:420px'><h3>" + Product.NAME + " " + Product.version() + "</h3><p>"
                + introduction + "</p><br><table>" + Option.all().stream()
                .filter(option -> inputs.containsKey(option.key())).map(option -> "<tr><td valign=top><b>"
                + option.key() + "</b></td><td>" + option.help() + "</td></tr>")
                .collect(Collectors.joining()) + "</table></body></html>");
    }

    public void setStatus(String text, boolean problem) {
        String[] lines = Failures.wrap(text, STATUS_COLUMNS).split("\n", status.length);
        for (int i = 0; i < status.length; i++) {
            status[i].setText(i < lines.length ? lines[i].replace('\n', ' ') : "");
            status[i].setForeground(problem ? Color.red.darker() : Color.darkGray);
        }
    }

    /** Null for a row that was not added. */
    String text(String key) {
        Component input = inputs.get(key);
        return input == null ? null : input instanceof TextField ? ((TextField) input).getText()
                : input instanceof Choice ? ((Choice) input).getSelectedItem()
                : String.valueOf(((Checkbox) input).getState());
    }

    /** Does nothing for a row that was not added. */
    void setText(String key, String text) {
        if (inputs.containsKey(key)) {
            ((TextField) inputs.get(key)).setText(text);
        }
    }

    /** Does nothing for a row that was not added. */
    void setEnabled(String key, boolean enabled) {
        if (inputs.containsKey(key)) {
            inputs.get(key).setEnabled(enabled);
            labels.get(key).setEnabled(enabled);
        }
    }

    void setLabel(String key, String text) {
        if (labels.containsKey(key)) {
            labels.get(key).setText(text);
        }
    }

    /** As a macro would give them: without empty texts, unticked boxes and rows that are off. */
    public Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        inputs.forEach((key, input) -> {
            String text = text(key);
            if (!input.isEnabled()) {
                return;
            }
            if (numeric.contains(key)) {
                values.put(key, Values.withDecimalPoints(key, text));
            } else if (input instanceof Checkbox ? ((Checkbox) input).getState() : !text.trim().isEmpty()) {
                values.put(key, input instanceof Checkbox ? null : text);
            }
        });
        return values;
    }

    public void remember() {
        inputs.keySet().forEach(key -> Prefs.set(memory + key, text(key)));
    }
}
