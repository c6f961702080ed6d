package gpf.io.store.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The redirects that need HTTPS or a second host name. Nothing is sent. */
class WebTransportTest {
    @ParameterizedTest
    @CsvSource({"http://a.invalid/x?sig=1, https://a.invalid/x?sig=1, https://a.invalid/x?sig=1",
        "https://a.invalid/x?sig=1, https://b.invalid/x?sig=1, https://b.invalid/x",
        "https://a.invalid/x?v=4&sig=1, https://b.invalid/y?v=4&sig=2, https://b.invalid/y?v=4&sig=2",
        "https://a.invalid/x?v=4&sig=1, https://a.invalid:8443/x?sig=1&own=1&v=4, https://a.invalid:8443/x?own=1",
        "https://a.invalid/x?v=4&token=a+b%2Fcdef, https://b.invalid/x?t=a%2Bb/cdef&v=5, https://b.invalid/x?v=5",
        "https://a.invalid/x?sig=a%2Fcdef, https://b.invalid/?next=/x%3Fsig%3Da%252Fcdef, https://b.invalid/",
        "https://a.invalid/x?v=4&sig=abcdef, https://b.invalid/?sig=2&v=4&old=abcdef, https://b.invalid/?sig=2&v=4",
        "https://a.invalid/x?a1b2c3d4, https://b.invalid/x?own=1&a1b2c3d4=, https://b.invalid/x?own=1",
        "https://a.invalid/x/y, ../my z, https://a.invalid/my%20z"})
    void aQueryStaysWithItsHost(URL home, String location, String expected) throws RequestFault {
        assertEquals(expected, WebTransport.follow(home, location, home).toString());
    }

    @Test
    void httpsIsNeverLeft() throws MalformedURLException {
        URL home = URI.create("https://a.invalid/x").toURL();
        assertEquals("the server redirects to http://a.invalid/x, which is not HTTPS", assertThrows(RequestFault.class,
                () -> WebTransport.follow(home, "http://a.invalid/x?sig=1", home)).getMessage());
    }
}
