package gpf.app.fiji.dialogs;

import gpf.support.Product;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.ArrayDeque;
import javax.swing.JButton;
import javax.swing.JEditorPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.event.HyperlinkEvent;
import javax.swing.text.html.HTMLDocument;

/** The manual from the jar: its list of pages, and beside that one page, with a way back. */
final class ManualView extends JPanel {

    private static final long serialVersionUID = 1;
    private static final String STYLE = "<html><head><style>body {font-family: sans-serif; font-size: 14pt; "
            + "margin: 8px} code, pre {font-family: monospaced; font-size: 13pt} th {text-align: left} "
            + "td, th {border-bottom: 1px solid #cccccc}</style></head><body>";
    private static final String FIRST = "first.html";

    private final String firstPage;
    private final JEditorPane text = pane();
    private final JButton back = new JButton("Back");
    /** Of the pages that led here, the one on show first, as name.html#anchor. */
    private final ArrayDeque<String> addresses = new ArrayDeque<>();

    /** The first page is HTML, in which the manual's links and pictures work. */
    ManualView(String firstPage) {
        super(new BorderLayout());
        this.firstPage = firstPage;
        JEditorPane contents = pane();
        fill(contents, page("contents.html"));
        JPanel side = new JPanel(new BorderLayout());
        side.add(back, BorderLayout.NORTH);
        side.add(scrolling(contents, 200));
        add(side, BorderLayout.WEST);
        add(scrolling(text, 750));
        back.addActionListener(event -> {
            addresses.pop();
            open(addresses.pop());
        });
        open(FIRST);
    }

    static String page(String name) {
        return Product.text("manual/" + name);
    }

    private static JScrollPane scrolling(JEditorPane pane, int width) {
        JScrollPane scrolling = new JScrollPane(pane);
        scrolling.setPreferredSize(new Dimension(width, 700));
        return scrolling;
    }

    private JEditorPane pane() {
        JEditorPane pane = new SmoothPane();
        pane.setEditable(false);
        pane.addHyperlinkListener(event -> {
            // Links to the web stay text, because this window is for use without it.
            if (event.getEventType() == HyperlinkEvent.EventType.ACTIVATED && !event.getDescription().contains(":")) {
                open(event.getDescription());
            }
        });
        return pane;
    }

    private static void fill(JEditorPane pane, String html) {
        pane.setContentType("text/html");
        HTMLDocument document = (HTMLDocument) pane.getEditorKit().createDefaultDocument();
        document.setBase(Product.class.getResource("/gpf/manual/contents.html"));
        pane.setDocument(document);
        pane.setText(STYLE + html);
        pane.setCaretPosition(0);
    }

    private void open(String link) {
        String address = link.startsWith("#") ? addresses.peek().split("#")[0] + link : link;
        String[] parts = address.split("#");
        addresses.push(address);
        back.setEnabled(addresses.size() > 1);
        fill(text, parts[0].equals(FIRST) ? firstPage : page(parts[0]));
        if (parts.length > 1) {
            // The page has its height only after the next layout.
            EventQueue.invokeLater(() -> text.scrollToReference(parts[1]));
        }
    }

    /** Swing would shrink a screenshot by leaving pixels out, and its words with them. */
    private static final class SmoothPane extends JEditorPane {
        private static final long serialVersionUID = 1;

        @Override
        protected void paintComponent(Graphics graphics) {
            ((Graphics2D) graphics).setRenderingHint(RenderingHints.KEY_INTERPOLATION,
                    RenderingHints.VALUE_INTERPOLATION_BICUBIC);
            super.paintComponent(graphics);
        }
    }
}
