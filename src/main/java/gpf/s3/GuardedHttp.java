package gpf.s3;

import gpf.io.remote.Fault;
import gpf.io.remote.Proxies;
import gpf.io.remote.Requests;
import gpf.io.remote.Watchdog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.time.Duration;
import java.util.Optional;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.protocol.HttpContext;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.SdkHttpService;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.http.apache5.ProxyConfiguration;
import software.amazon.awssdk.utils.AttributeMap;

/** The SDK's usual HTTP client, with the proxies and the watchdog that web servers get. */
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

    private GuardedHttp() {
        Duration timeout = Duration.ofMillis(Requests.timeoutMillis());
        apache = Apache5HttpClient.builder().connectionTimeout(timeout).socketTimeout(timeout)
                .maxConnections(Requests.CHECKS_AT_ONCE).expectContinueEnabled(false)
                .proxyConfiguration(ProxyConfiguration.builder().useEnvironmentVariableValues(false)
                        .useSystemPropertyValues(false).build())
                .httpRoutePlanner(new DefaultRoutePlanner(null) {
                    @Override
                    protected HttpHost determineProxy(HttpHost target, HttpContext context) throws HttpException {
                        return proxyFor(target);
                    }
                }).credentialsProvider((scope, context) -> Optional.ofNullable(Proxies.loginFor(scope.getHost(),
                        scope.getPort())).map(login -> new UsernamePasswordCredentials(login.getUserName(),
                        login.getPassword())).orElse(null)).build();
    }

    /** Null if there is none. */
    private static HttpHost proxyFor(HttpHost target) throws HttpException {
        try {
            InetSocketAddress proxy = (InetSocketAddress) httpProxy(target.getSchemeName(), target.getHostName())
                    .address();
            return proxy == null ? null : new HttpHost(proxy.getHostString(), proxy.getPort());
        } catch (Fault e) {
            throw new HttpException(e.getMessage(), e);
        }
    }

    private static Proxy httpProxy(String scheme, String host) throws Fault {
        Proxy proxy = PROXIES.to(scheme, host);
        if (proxy.type() == Proxy.Type.SOCKS) {
            throw Fault.lasting("the proxy is one for SOCKS, and s3:// needs one for HTTP");
        }
        return proxy;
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
        try {
            String login = Proxies.authorization(request.protocol(), httpProxy(request.protocol(), request.host()));
            return login == null ? request : request.toBuilder().putHeader("Proxy-Authorization", login).build();
        } catch (Fault e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        apache.close();
    }
}
