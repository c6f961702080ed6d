package gpf.io.store.s3;

import gpf.io.store.remote.Proxies;
import gpf.io.store.remote.RequestFault;
import gpf.io.store.remote.Requests;
import gpf.io.store.remote.Watchdog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.time.Duration;
import org.apache.http.HttpHost;
import org.apache.http.HttpRequest;
import org.apache.http.auth.AuthScope;
import org.apache.http.auth.Credentials;
import org.apache.http.auth.UsernamePasswordCredentials;
import org.apache.http.impl.client.BasicCredentialsProvider;
import org.apache.http.impl.conn.DefaultRoutePlanner;
import org.apache.http.protocol.HttpContext;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.SdkHttpService;
import software.amazon.awssdk.utils.AttributeMap;

/** The SDK's Apache HTTP client, with the proxies and the watchdog that web servers get. */
public final class GuardedHttp implements SdkHttpClient {
    private static final Proxies PROXIES = new Proxies(System.getenv());

    private final SdkHttpClient apache;

    /** The SDK's jar names this, so that the requests for credentials go the same way. */
    public static final class Service implements SdkHttpService, Builder<Service> {
        @Override
        public Service createHttpClientBuilder() {
            return this;
        }

        @Override
        public SdkHttpClient buildWithDefaults(AttributeMap defaults) {
            return new GuardedHttp();
        }
    }

    /** Its successor refuses an answer in which a proxy has repeated the length. */
    @SuppressWarnings("deprecation")
    private GuardedHttp() {
        Duration timeout = Duration.ofMillis(Requests.timeoutMillis());
        apache = software.amazon.awssdk.http.apache.ApacheHttpClient.builder().connectionTimeout(timeout)
                .socketTimeout(timeout).maxConnections(Requests.CHECKS_AT_ONCE).expectContinueEnabled(false)
                .proxyConfiguration(software.amazon.awssdk.http.apache.ProxyConfiguration.builder()
                        .useEnvironmentVariableValues(false).useSystemPropertyValues(false).build())
                .httpRoutePlanner(new Routes()).credentialsProvider(new ProxyLogins()).build();
    }

    private static final class Routes extends DefaultRoutePlanner {
        Routes() {
            super(null);
        }

        @Override
        protected HttpHost determineProxy(HttpHost target, HttpRequest request, HttpContext context) {
            InetSocketAddress at = (InetSocketAddress) proxyFor(target.getSchemeName(), target.getHostName()).address();
            return at == null ? null : new HttpHost(at.getHostString(), at.getPort());
        }
    }

    private static final class ProxyLogins extends BasicCredentialsProvider {
        @Override
        public Credentials getCredentials(AuthScope scope) {
            PasswordAuthentication login = Proxies.loginFor(scope.getHost(), scope.getPort());
            return login == null ? null
                    : new UsernamePasswordCredentials(login.getUserName(), new String(login.getPassword()));
        }
    }

    private static Proxy proxyFor(String scheme, String host) {
        try {
            Proxy proxy = PROXIES.to(scheme, host);
            if (proxy.type() == Proxy.Type.SOCKS) {
                throw RequestFault.lasting("the proxy is one for SOCKS, and s3:// needs one for HTTP");
            }
            return proxy;
        } catch (RequestFault e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
        Watchdog watchdog = new Watchdog();
        ContentStreamProvider content = request.contentStreamProvider().<ContentStreamProvider>map(body ->
                () -> watchdog.counting(body.newStream())).orElse(null);
        ExecutableHttpRequest sent = apache.prepareRequest(HttpExecuteRequest.builder()
                .request(withProxyLogin(request.httpRequest())).contentStreamProvider(content).build());
        return new ExecutableHttpRequest() {
            @Override
            public HttpExecuteResponse call() throws IOException {
                HttpExecuteResponse answer = watchdog.guard(sent::call, sent::abort);
                return HttpExecuteResponse.builder().response(answer.httpResponse()).responseBody(answer.responseBody()
                        .map(body -> AbortableInputStream.create(Watchdog.guard(body, body::abort), body)).orElse(null))
                        .build();
            }

            @Override
            public void abort() {
                sent.abort();
            }
        };
    }

    /** So that an upload need not be sent twice. */
    private static SdkHttpRequest withProxyLogin(SdkHttpRequest request) {
        String login = Proxies.authorization(request.protocol(), proxyFor(request.protocol(), request.host()));
        return login == null ? request : request.toBuilder().putHeader("Proxy-Authorization", login).build();
    }

    @Override
    public void close() {
        apache.close();
    }
}
