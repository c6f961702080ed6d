package gpf.app.fiji.dialogs;

import gpf.support.Product;
import ij.IJ;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;

/** Pages of help, which need no network. A dialog owns its page, which so stays in front and closes with it. */
public final class HelpWindow {
    private HelpWindow() {
    }

    public static void showAbout() {
        String[] paragraphs = escaped(Product.about()).split("\n\n", 2);
        show(IJ.getInstance(), "About " + Product.NAME, "<h3>" + paragraphs[0] + "</h3><p>"
                + paragraphs[1].replace("\n\n", "<p>"));
    }

    /** The rows are asked for by their labels when the button is pressed. */
    static void addButton(GenericDialog dialog, String introduction, Supplier<Map<String, Row>> rows) {
        dialog.addHelp("");
        Button button = dialog.getButtons()[3];
        dialog.addWindowListener(new WindowAdapter() {
            @Override
            public void windowOpened(WindowEvent event) {
                // The dialog signs up for the button only when it is shown.
                button.removeActionListener(dialog);
            }
        });
        button.addActionListener(event -> {
            Arrays.stream(dialog.getOwnedWindows()).forEach(Window::dispose);
            show(dialog, dialog.getTitle() + " Help", "<h3>" + dialog.getTitle() + "</h3><p>" + introduction
                    + "</p><br><table>" + rows.get().entrySet().stream().map(row -> tableRow(row.getKey(),
                    row.getValue())).collect(Collectors.joining()) + "</table><p>The grey words are the names in a "
                    + "macro. " + Product.NAME + " " + Product.version() + ".");
        });
    }

    private static String tableRow(String label, Row row) {
        return "<tr><td valign=top width=130><b>" + escaped(label) + "</b>" + (row.isOption ? "<br><font color=gray>"
                + row.key + "</font>" : "") + "</td><td valign=top>" + row.help + "</td></tr>";
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    /** The owner may be null. */
    private static void show(Window owner, String title, String html) {
        JEditorPane text = new JEditorPane("text/html", "<html><body style='width:440px;margin:6px;"
                + "font-family:sans-serif'>" + html);
        text.setEditable(false);
        text.setCaretPosition(0);
        JDialog window = new JDialog(owner, title);
        window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
        window.add(new JScrollPane(text));
        window.pack();
        Point corner = owner != null && owner.isShowing() ? owner.getLocationOnScreen() : new Point();
        Rectangle screen = GUI.getMaxWindowBounds(corner);
        window.setSize(window.getWidth() + 20, Math.min(window.getHeight() + 20, screen.height * 4 / 5));
        window.setLocation(Math.max(screen.x, corner.x - window.getWidth()),
                Math.min(corner.y, screen.y + screen.height - window.getHeight()));
        window.setVisible(true);
    }
}
