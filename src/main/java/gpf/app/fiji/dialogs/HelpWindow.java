package gpf.app.fiji.dialogs;

import gpf.app.fiji.images.ResultWindow;
import gpf.support.Product;
import ij.IJ;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.EventQueue;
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

/** Windows with the manual. A dialog owns its window, which so stays in front and closes with it. */
public final class HelpWindow {
    private HelpWindow() {
    }

    public static void showAbout() {
        String[] paragraphs = escaped(Product.about()).split("\n\n", 2);
        show(IJ.getInstance(), "About " + Product.NAME, "<h1>" + paragraphs[0] + "</h1><p>"
                + paragraphs[1].replace("\n\n", "<p>"));
    }

    public static void showManual() {
        show(IJ.getInstance(), "GPF Manual", ManualView.page("walk-through.html"));
    }

    /** The rows are asked for by their labels when the button is pressed. They follow a page of the manual. */
    static void addButton(GenericDialog dialog, String page, Supplier<Map<String, Row>> rows) {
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
            show(dialog, dialog.getTitle() + " Help", "<p><a href=\"#rows\">Go to the rows of this dialog</a></p>"
                    + ManualView.page(page) + "<h1><a name=rows>The rows of this dialog</a></h1><p>The grey words are "
                    + "the names in a macro.</p><br><table>" + rows.get().entrySet().stream()
                    .map(row -> tableRow(row.getKey(), row.getValue())).collect(Collectors.joining()) + "</table>");
        });
    }

    private static String tableRow(String label, Row row) {
        return "<tr><td valign=top width=170><b>" + escaped(label) + "</b>" + (row.isOption ? "<br><font color=gray>"
                + row.key + "</font>" : "") + "</td><td valign=top>" + row.help + "</td></tr>";
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    /** The owner may be null. */
    private static void show(Window owner, String title, String html) {
        EventQueue.invokeLater(() -> {
            JDialog window = new JDialog(owner, title);
            window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
            window.add(new ManualView(html));
            window.pack();
            Point corner = owner != null && owner.isShowing() ? owner.getLocationOnScreen() : new Point();
            Rectangle screen = GUI.getMaxWindowBounds(corner);
            window.setBounds(ResultWindow.onScreen(new Rectangle(Math.max(screen.x, corner.x - window.getWidth()),
                    corner.y, window.getWidth(), Math.min(window.getHeight(), screen.height * 9 / 10))));
            window.setVisible(true);
        });
    }
}
