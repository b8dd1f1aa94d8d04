<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>codecode</groupId>
  <artifactId>codecode-client</artifactId>
  <version>0.1.0</version>
  <name>CoDecode client</name>
  <description>A client for CoDecode constituency parser servers.</description>
  <licenses>
    <license>
      <name>MIT</name>
    </license>
  </licenses>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <grpc.version>1.83.1</grpc.version>
    <protoc.version>3.25.8</protoc.version>
    <junit.version>5.9.1</junit.version>
    <checkout>${project.basedir}/../..</checkout>
  </properties>

  <dependencies>
    <dependency><groupId>io.grpc</groupId><artifactId>grpc-protobuf</artifactId><version>${grpc.version}</version></dependency>
    <dependency><groupId>io.grpc</groupId><artifactId>grpc-stub</artifactId><version>${grpc.version}</version></dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter-engine</artifactId><version>${junit.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <!-- Both builds use these plugins, so they stay close to the versions that Debian 12 has. -->
  <build>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.0</version></plugin>
      <plugin><artifactId>maven-install-plugin</artifactId><version>3.1.0</version></plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.10.1</version>
        <configuration>
          <showWarnings>true</showWarnings>
          <compilerArgs><arg>-Xlint:all</arg></compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>2.22.2</version>
        <configuration>
          <trimStackTrace>false</trimStackTrace>
          <systemPropertyVariables>
            <checkout>${checkout}</checkout>
            <junit.jupiter.execution.timeout.default>3m</junit.jupiter.execution.timeout.default>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.3.0</version>
        <configuration>
          <archive>
            <manifestEntries><Automatic-Module-Name>codecode.client</Automatic-Module-Name></manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The default: libraries and generators come from Maven Central. -->
    <profile>
      <id>central</id>
      <activation><property><name>!debian</name></property></activation>
      <dependencies>
        <dependency>
          <groupId>io.grpc</groupId><artifactId>grpc-netty-shaded</artifactId><version>${grpc.version}</version>
          <scope>runtime</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <!-- A goal rather than an extension, since a profile cannot have extensions. -->
          <plugin>
            <groupId>kr.motd.maven</groupId>
            <artifactId>os-maven-plugin</artifactId>
            <version>1.7.1</version>
            <executions>
              <execution>
                <phase>initialize</phase>
                <goals><goal>detect</goal></goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.xolstice.maven.plugins</groupId>
            <artifactId>protobuf-maven-plugin</artifactId>
            <version>0.6.1</version>
            <configuration>
              <protoSourceRoot>${checkout}/protos</protoSourceRoot>
              <protocArtifact>com.google.protobuf:protoc:${protoc.version}:exe:${os.detected.classifier}</protocArtifact>
              <pluginId>grpc-java</pluginId>
              <pluginArtifact>io.grpc:protoc-gen-grpc-java:${grpc.version}:exe:${os.detected.classifier}</pluginArtifact>
            </configuration>
            <executions>
              <execution>
                <goals><goal>compile</goal><goal>compile-custom</goal></goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Offline, with Debian's jars and generators; mvn-debian runs it. Its JDK is known, so warnings are errors here. -->
    <profile>
      <id>debian</id>
      <activation><property><name>debian</name></property></activation>
      <properties>
        <grpc.version>debian</grpc.version>
        <junit.version>debian</junit.version>
        <stubs>${project.build.directory}/generated-sources/protobuf</stubs>
      </properties>
      <dependencies>
        <dependency>
          <groupId>io.grpc</groupId><artifactId>grpc-netty</artifactId><version>debian</version><scope>runtime</scope>
        </dependency>
        <!-- Debian's Netty cannot negotiate HTTP/2 over the JDK's own TLS. -->
        <dependency>
          <groupId>io.netty</groupId><artifactId>netty-tcnative</artifactId><version>debian</version><scope>runtime</scope>
        </dependency>
        <dependency>
          <groupId>org.apache.geronimo.specs</groupId><artifactId>geronimo-annotation_1.3_spec</artifactId>
          <version>debian</version><scope>provided</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin><artifactId>maven-surefire-plugin</artifactId><version>2.22.3</version></plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs combine.children="append"><arg>-Werror</arg></compilerArgs>
            </configuration>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <phase>generate-sources</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <executable>sh</executable>
                  <workingDirectory>${checkout}/protos</workingDirectory>
                  <arguments>
                    <argument>-c</argument>
                    <argument>
                      rm -rf "$1" &amp;&amp; mkdir -p "$1" &amp;&amp; /usr/bin/protoc --java_out="$1" --grpc-java_out="$1" \
                        --plugin=protoc-gen-grpc-java=/usr/bin/grpc_java_plugin codecode/v1/*.proto
                    </argument>
                    <argument>generate</argument>
                    <argument>${stubs}</argument>
                  </arguments>
                  <sourceRoot>${stubs}</sourceRoot>
                  <testSourceRoot>${project.basedir}/examples</testSourceRoot>
                </configuration>
              </execution>
              <!-- Debian installs Netty's OpenSSL binding under a name that Netty does not look for. -->
              <execution>
                <id>native-tls</id>
                <phase>generate-resources</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <executable>sh</executable>
                  <arguments>
                    <argument>-c</argument>
                    <argument>install -D -p /usr/lib/*/jni/libnetty-tcnative.so "$1"</argument>
                    <argument>copy</argument>
                    <argument>${project.build.outputDirectory}/META-INF/native/libnetty_tcnative.so</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
