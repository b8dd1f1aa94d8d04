# shellcheck shell=bash disable=SC2154,SC2164
# Builds the Java client against Debian's jars, and tests it against the executable of the build stage.
need_packages default-jdk-headless maven openssl junit5 libsurefire-java \
  libmaven-{compiler,dependency,install,jar,resources}-plugin-java libexec-maven-plugin-java \
  protobuf-compiler protobuf-compiler-grpc-java-plugin libgrpc-java libprotobuf-java libgoogle-common-protos-java \
  libguava-java libgoogle-gson-java libperfmark-java libanimal-sniffer-java libgeronimo-annotation-1.3-spec-java \
  libnetty-java libnetty-tcnative-java libnetty-tcnative-jni shellcheck
shellcheck clients/java/mvn-debian
# Named outright, so that a missing executable fails the tests instead of skipping them.
export CODECODE=${CODECODE:-$PWD/artifacts/bin/CoDecode.Cli/debug/codecode}
clients/java/mvn-debian --batch-mode --quiet --file clients/java package
