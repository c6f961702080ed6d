package gpf.io.store.s3;

import gpf.io.store.remote.RequestFault;
import gpf.io.store.remote.Requests;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.auth.credentials.AnonymousCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.AwsProfileRegionProvider;
import software.amazon.awssdk.regions.providers.AwsRegionProviderChain;
import software.amazon.awssdk.regions.providers.SystemSettingsRegionProvider;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/** Sets up the SDK's clients, once for all stores. */
final class Clients {
    private static final String NO_CREDENTIALS = "no valid AWS credentials were found. Set AWS_PROFILE, or "
            + "AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY; a public bucket is read with --no-sign-request";
    private static final Map<List<Object>, S3Client> MADE = new HashMap<>();

    private Clients() {
    }

    static synchronized S3Client get(boolean anonymous) {
        return MADE.computeIfAbsent(Arrays.asList(anonymous, System.getProperty("aws.endpointUrl"),
                Requests.timeoutMillis()), settings -> make(anonymous));
    }

    private static S3Client make(boolean anonymous) {
        S3ClientBuilder builder = S3Client.builder().region(region()).httpClientBuilder(new GuardedHttp.Service())
                // The SDK would not try again once a body has begun, so all retries are the caller's.
                .overrideConfiguration(settings -> settings.retryStrategy(AwsRetryStrategy.doNotRetry()))
                // Other servers than Amazon's would store the framing of these as a part of the file.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .serviceConfiguration(settings -> settings.chunkedEncodingEnabled(false).expectContinueEnabled(false));
        builder.credentialsProvider(anonymous ? AnonymousCredentialsProvider.create() : credentials());
        S3Client plain = builder.build();
        boolean amazon = !plain.serviceClientConfiguration().endpointOverride().isPresent();
        plain.close();
        // Few other servers have a host name for each bucket, and only Amazon has regions to be led to.
        return (amazon ? builder.crossRegionAccessEnabled(true) : builder.forcePathStyle(true)).build();
    }

    /** The SDK's usual search, with a failure of a type of its own. */
    private static AwsCredentialsProvider credentials() {
        AwsCredentialsProvider usual = DefaultCredentialsProvider.builder().build();
        return () -> {
            try {
                return usual.resolveCredentials();
            } catch (SdkClientException none) {
                throw new UncheckedIOException(RequestFault.lasting(NO_CREDENTIALS));
            }
        };
    }

    /** Any region will do for a start, so the instance's metadata service is not asked for one. */
    private static Region region() {
        try {
            return new AwsRegionProviderChain(new SystemSettingsRegionProvider(), new AwsProfileRegionProvider())
                    .getRegion();
        } catch (SdkClientException none) {
            return Region.of(Optional.ofNullable(System.getenv("AWS_DEFAULT_REGION")).filter(name -> !name.isEmpty())
                    .orElse(Region.US_EAST_1.id()));
        }
    }
}
