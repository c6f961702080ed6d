package gpf.io.store.remote;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The variables as curl reads them. Nothing is sent. */
class ProxiesTest {
    private static Proxy choose(String variables, String scheme, String host) throws RequestFault {
        return new Proxies(Arrays.stream(variables.split(";")).map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))).to(scheme, host);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http_proxy=http://p:1;https_proxy=q:2/ | http  | HTTP p:1
            http_proxy=http://p:1;https_proxy=q:2/ | https | HTTP q:2
            http_proxy=p:1                         | https | DIRECT
            https_proxy=p:1;HTTP_PROXY=q:2         | http  | DIRECT
            HTTPS_PROXY=p:1;all_proxy=q:2          | https | HTTP p:1
            HTTPS_PROXY=p:1;https_proxy=q          | https | HTTP q:1080
            https_proxy=;ALL_PROXY=socks5h://q:2   | https | SOCKS q:2""")
    void eachSchemeHasItsVariable(String variables, String scheme, String expected) throws RequestFault {
        Proxy proxy = choose(variables, scheme, "data.invalid");
        assertEquals(expected, proxy.type() + (proxy.address() instanceof InetSocketAddress at
                ? " " + at.getHostString() + ":" + at.getPort() : ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            no_proxy=*                       | a.invalid      | true
            no_proxy=x,*                     | a.invalid      | false
            no_proxy=x, lab.invalid          | s3.LAB.invalid | true
            NO_PROXY=.lab.invalid.           | lab.invalid    | true
            no_proxy=lab.invalid             | mylab.invalid  | false
            no_proxy=x;NO_PROXY=lab.invalid  | lab.invalid    | false
            no_proxy=localhost,0.0.1,        | 127.0.0.1      | false
            no_proxy=127.0.0.1               | 127.0.0.1      | true
            no_proxy=127.0.0.0/30            | 127.0.0.3      | true
            no_proxy=127.0.0.0/30,999.1.1.1  | 127.0.0.4      | false
            no_proxy=0:0::1                  | [::1]          | true""")
    void hostsAreExemptByTheirEndingsAndNumbersByTheirRanges(String variables, String host, boolean exempt)
            throws RequestFault {
        assertEquals(exempt, choose("http_proxy=p:1;" + variables, "http", host) == Proxy.NO_PROXY);
    }

    @Test
    void aProxyThatCannotBeUsedIsNeitherPassedByNorRepeated() {
        assertEquals("https_proxy must be like http://HOST:PORT or socks5://HOST:PORT", assertThrows(RequestFault.class,
                () -> choose("https_proxy=https://ann:secret@p:1", "https", "a.invalid")).getMessage());
    }
}
